import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { root } from './support.js';

// An import would have Node search all of the compiler's text for its exports.
const ts = createRequire(import.meta.url)('typescript');

// All of these are in one file, since the compiler is slow until it has warmed up.

const parsed = new Map();

/** What `tsc` prints for these files with the options of tests/types. Each declaration file is parsed once for all. */
function errorsIn(files?: string[]) {
  const folder = `${root}tests/types`;
  const { config } = ts.readConfigFile(`${folder}/tsconfig.json`, ts.sys.readFile);
  const { options, fileNames, errors } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(files ?? fileNames, options, {
    ...host,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getSourceFile(name, settings) {
      if (!parsed.has(name)) parsed.set(name, host.getSourceFile(name, settings));
      return parsed.get(name);
    },
  });
  return ts.formatDiagnostics([...errors, ...ts.getPreEmitDiagnostics(program)], host);
}

it('has types that accept and refuse what they should', () => {
  expect(errorsIn()).toBe('');
});

it('types a match as a promise only where it may need the body', () => {
  expect(errorsIn([`${root}tests/package/fixtures/http/types.ts`])).toBe('');
});

it('types the fake and the helpers precisely', () => {
  expect(errorsIn([`${root}tests/package/fixtures/fake/types.ts`])).toBe('');
});

const FILE = `${root}tests/types/edited.ts`;
const HEAD = `
  import { assertResponse } from 'kobold-matchers';
  import { assertRequest, openSession } from 'kobold-matchers/http';
  import 'kobold-matchers/vitest';
  import { expect } from 'vitest';
  interface Order { id: string; total: number; placed: Date; lines: { sku: string; count: number }[] }
  const api = openSession('');
  const res = new Response();
`;
let text = '';
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (name) => (name === FILE ? text : ''),
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === FILE ? text : readFileSync(name, 'utf8')),
  getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: ['node'] }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

it.each([
  ['expect(res).toMatchResponse<Order>({ body: { | } })', 'total'],
  ['expect(res).toMatchResponse<Order>({ status: 200, body: { id: "a", lines: [{ | }] } })', 'sku'],
  ['expect(res).toMatchResponse<Order>({ payload: { | } }, { hash: "existing" })', 'total'],
  ['expect(res).not.toMatchResponse<Order>({ body: { | } }, { array: "unordered" })', 'total'],
  ['expect(res).toMatchResponse({ | })', 'headers'],
  ['expect(res).toDeepMatch<Order>({ | })', 'total'],
  ['assertResponse<Order>(res, { body: { | } })', 'total'],
  ['api.get<Order>("/", { expected: { body: { | } } })', 'total'],
  ['api.get<Order[]>("/", { expected: { body: [{ lines: [{ | }] }] } })', 'sku'],
  ['api.followRedirect<Order>({ expected: { body: { | } } })', 'total'],
  ['assertRequest<Order>("", { path: "/", expected: { body: { | } } })', 'total'],
])('completes %s', (line, key) => {
  text = HEAD + line.replace('|', '');
  const offered = service.getCompletionsAtPosition(FILE, HEAD.length + line.indexOf('|'), {});
  expect(offered?.entries.map(({ name }) => name)).toContain(key);
});

const REST = 'id: "a", placed: new Date()';

it.each([
  `expect(res).toMatchResponse<Order>({ body: { ${REST}, totl: 1, lines: [] } })`,
  `expect(res).toMatchResponse<Order>({ body: { ${REST}, total: 1, lines: [{ sku: "a", totl: 1 }] } })`,
  `expect(res).toMatchResponse<Order>({ body: { totl: 1 } }, { hash: "existing" })`,
  `expect(res).toMatchResponse<Order>({ body: { ${REST}, totl: 1, lines: [] } }, { bodyTimeout: 1 })`,
  `expect(res).toMatchResponse<Order>({ body: { lines: [{ sku: "a" }], totl: 1 } }, { ignore: ["id"] })`,
  `expect(res).toMatchResponse({ status: 200, totl: 1 })`,
  `assertResponse<Order>(res, { body: { ${REST}, totl: 1, lines: [] } })`,
])('gives one short error for the misspelt key in %s', (line) => {
  text = HEAD + line;
  const errors = service.getSemanticDiagnostics(FILE);
  expect(errors.map(({ start, length }) => text.slice(start, start + length))).toEqual(['totl']);
  const message = ts.flattenDiagnosticMessageText(errors[0].messageText, '\n');
  expect(message).toContain("'totl'");
  expect(message.length).toBeLessThan(320);
});
