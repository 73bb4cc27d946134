import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'expect';
import { auto, matchers } from 'kobold-matchers';
import { atMost, passes, race } from './measure.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const SITES_PER_FILE = 10;

const orderOf = (id, total) => ({
  id,
  total,
  customer: { name: 'Ada', city: 'London' },
  items: Array.from({ length: 5 }, (_, n) => ({ sku: `sku-${n}`, quantity: n * total })),
});

/** The whole command, on tests that need no runner. Every site has five wrong leaves. */
function update(cwd, files) {
  const names = Array.from({ length: files }, (_, file) => `${file}.mjs`);
  for (const name of names) {
    const sites = Array.from(
      { length: SITES_PER_FILE },
      (_, id) => `assertDeepCompare(auto(${JSON.stringify(orderOf(id, 1), null, 2)}), orderOf(${id}, 2));\n`,
    );
    writeFileSync(
      join(cwd, name),
      `import { assertDeepCompare, auto } from "kobold-matchers";\nconst orderOf = ${orderOf};\n${sites.join('')}`,
    );
  }
  writeFileSync(join(cwd, 'all.mjs'), names.map((name) => `import './${name}';\n`).join(''));
  const args = [join(root, 'dist/cli.mjs'), 'update', '--yes', '--', process.execPath, 'all.mjs'];
  const output = execFileSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 1e8 });
  return output.endsWith(
    ` ${(files * SITES_PER_FILE).toLocaleString('en')} written in ${files} files, 0 refused.\n`,
  );
}

function raceUpdates() {
  const cwd = mkdtempSync(join(tmpdir(), 'kobold-bench-'));
  try {
    writeFileSync(join(cwd, 'package.json'), '{}');
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(root, join(cwd, 'node_modules/kobold-matchers'), 'junction');
    return race(
      { ours: () => update(cwd, 100), '100 sites in 10 files': () => update(cwd, 10) },
      { rounds: 5, warmUp: 1 },
    );
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

function raceMarker() {
  expect.extend(matchers);
  const actual = orderOf(1, 1);
  assert.throws(() => expect(actual).toDeepMatch(auto(orderOf(1, 2))));
  const many = (mark) =>
    passes(() => {
      for (let n = 0; n < 1000; n++) expect(actual).toDeepMatch(mark(orderOf(1, 1)));
    });
  return race({ ours: many(auto), 'the same without auto': many((pattern) => pattern) }, { rounds: 41 });
}

export default function run() {
  return [
    ...atMost('update: 1,000 sites in 100 files', raceUpdates(), 15),
    ...atMost('1,000 small assertions with auto, in an ordinary run', raceMarker(), 1.1),
  ];
}
