// How `npm test` divides the suite. Loading is most of a test file's cost, so files share their modules where they can.
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '../..');

/** These test the first meeting with a framework, whose classes the package then watches for good. */
const FIRST_MEETINGS = /^tests\/http\/(async-context|routes-and-views|unchanged-app|unseen-routes)\./;

/** Signs that a file changes or inspects the state of its process. */
const PROCESS_STATE = [
  /^\/\/ Runs alone: /m,
  /\b(globalThis|setGlobalDispatcher|addEqualityTesters|addSnapshotSerializer|toMatchSnapshot|resetModules)\b/,
  /\bexpect\.extend\(|\.(mock|doMock)\(|\.concurrent\b/,
  /'(nock|msw)\b/,
  /import\('kobold-matchers/,
];

/** The text of a file, and that of the support modules which it imports. */
function textOf(file) {
  const paths = new Set([join(root, file)]);
  let all = '';
  for (const path of paths) {
    const text = readFileSync(path, 'utf8');
    all += text;
    for (const [, name] of text.matchAll(/(?:from|import) '(\.\.?\/[^']+)\.js'/g)) {
      const imported = join(path, '..', `${name}.ts`);
      if (!imported.startsWith(join(root, 'src')) && existsSync(imported)) paths.add(imported);
    }
  }
  return all;
}

function groupOf(file) {
  const text = textOf(file);
  const isAlone = FIRST_MEETINGS.test(file) || PROCESS_STATE.some((sign) => sign.test(text));
  if (/'(\.\.\/)+(src|setup)\//.test(text)) return isAlone ? 'source-alone' : 'source';
  if (isAlone) return 'alone';
  if (/^(examples|tests\/(fake|http|response))\//.test(file)) return 'network';
  return file.startsWith('tests/libraries/') ? 'libraries' : 'engine';
}

/**
 * Every file of the suite, in one group. The files of a group share their modules, unless its name ends in `alone`.
 * A file that imports a module of src/ runs against the source, so that it meets one engine. The rest run against the build.
 */
const groups = { alone: [], engine: [], libraries: [], network: [], source: [], 'source-alone': [] };

for (const folder of ['tests', 'examples']) {
  for (const name of readdirSync(join(root, folder), { recursive: true }).sort()) {
    const file = `${folder}/${name.replaceAll('\\', '/')}`;
    if (file.endsWith('.test.ts') && !/^tests\/package\/|\/fixtures\//.test(file))
      groups[groupOf(file)].push(file);
  }
}

module.exports = { root, groups };
