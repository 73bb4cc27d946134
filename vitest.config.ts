import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import env from './tests/harness/variables.cjs';
import { server } from './tests/package/fixtures/as-installed.js';

const src = fileURLToPath(new URL('src', import.meta.url));

/** The suite that Jest runs too, against the source. */
export const suite = {
  resolve: {
    alias: [
      { find: /^kobold-matchers$/, replacement: `${src}/index.ts` },
      { find: /^kobold-matchers\/(http|fake|html|helpers)$/, replacement: `${src}/$1/index.ts` },
    ],
  },
  test: {
    name: 'suite',
    globals: true,
    env,
    include: ['tests/**/*.test.ts', 'examples/**/*.test.ts'],
    exclude: ['tests/package/**', '**/fixtures/**'],
    setupFiles: ['setup/vitest.ts'],
    testTimeout: 30_000,
  },
};

/** Tests that start real runners and compilers on the built package. */
export const packageTests = {
  test: {
    name: 'package',
    // These only start processes, and a thread starts sooner than a process of its own would.
    pool: 'threads',
    globals: true,
    env,
    include: ['tests/package/**/*.test.ts'],
    exclude: ['**/fixtures/**'],
    server,
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
};

export default defineConfig({ test: { projects: [suite, packageTests] } });
