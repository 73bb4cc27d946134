import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Copies a fixture, which is written with `import` and global test functions, as a user with other settings
 * would write it: with `require` if it is named .cjs, and importing the test functions if `from` names a module.
 * Line numbers stay.
 */
export function writeInDialect(fixture, cwd, name, from) {
  let text = readFileSync(fixture, 'utf8');
  if (from) text = `import { afterAll, beforeAll, describe, expect, test } from '${from}'; ${text}`;
  if (name.endsWith('.cjs')) text = text.replace(/\bimport (.+?) from ('.+?');/g, 'const $1 = require($2);');
  writeFileSync(join(cwd, name), text);
}
