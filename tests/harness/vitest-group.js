import { join } from 'node:path';
import { describe, inject } from 'vitest';

// Vitest would deal a group's files to all workers, and each would load the libraries. So a group is one file, as in Jest.
const { root, files } = inject('group');
for (const file of files) describe(file, async () => void (await import(join(root, file))));
