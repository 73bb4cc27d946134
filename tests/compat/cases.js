import { lacks, lint, types } from './harness/inspections.js';
import { bun, bunRefuses, failsWithout, jest, nodeTest, playwright, vitest } from './harness/runners.js';
import { updateInJest, updateInVitest, updateRefusesWithoutSourceMaps } from './harness/update.js';
import { projects } from './projects.js';
import * as suites from './suites.js';

const { alone, asymmetric, concurrent, core, dom, entries, fake, forgotten, late, live } = suites;
const basics = [core, asymmetric, live, forgotten, concurrent];
const usual = [...basics, entries, fake];
const everything = [...usual, suites.payloads, late];

/** Turns rows of `name: check` or `name: [node, check]` into the cases of one project. */
function group(prefix, project, defaultNode, rows) {
  return Object.entries(rows).map(([name, row]) => {
    const [node, check] = Array.isArray(row) ? row : [defaultNode, row];
    return { name: `${prefix}-${name}`, project, node, check };
  });
}

const typed = ['matchers', 'entries'];
const jestTypes = { types: ['node', 'jest', 'kobold-matchers/jest'] };
const jestGlobalsTypes = { from: '@jest/globals', types: ['node', 'kobold-matchers/jest'] };
const excusing = /^(?!kobold-matchers\/)./;
const vitestTypes = { from: 'vitest', types: ['node', 'kobold-matchers/vitest'], excusing };
const vitestGlobalsTypes = { types: ['node', 'vitest/globals', 'kobold-matchers/vitest'], excusing };

const babel = {
  presets: ['@babel/preset-typescript', '@babel/preset-react'],
  plugins: ['@babel/plugin-transform-modules-commonjs'],
};

const jestRows = (major) => ({
  commonjs: jest(everything),
  node24: [24, jest(everything)],
  esm: jest(everything, { extension: 'mjs' }),
  'esm-node24': [24, jest(usual, { extension: 'mjs' })],
  'ts-jest': jest([core, asymmetric], {
    extension: 'ts',
    config: { preset: 'ts-jest' },
    files: { 'tsconfig.json': { compilerOptions: { strict: true, target: 'es2022', ...jestTypes } } },
  }),
  jsdom: jest([core, asymmetric, dom, concurrent], { config: { testEnvironment: 'jsdom' } }),
  'jsdom-esm': jest([core, asymmetric, dom], { extension: 'mjs', config: { testEnvironment: 'jsdom' } }),
  'no-globals': jest(usual, { config: { injectGlobals: false } }),
  'no-globals-esm': jest(basics, { extension: 'mjs', config: { injectGlobals: false } }),
  'setup-files': jest([core, live, late, suites.forgottenWithoutHooks, ...(major > 29 ? [asymmetric] : [])], {
    config: { setupFiles: ['kobold-matchers/jest'] },
  }),
  'fake-hooks': jest([suites.fakeHooks(true)]),
  workers: jest([suites.workers, core], { args: ['--maxWorkers=2', '--no-cache'] }),
  'reset-modules': jest([...usual, suites.reset], { config: { resetModules: true } }),
  automock: jest([suites.automock, forgotten], {
    config: { automock: true },
    files: { 'collaborator.cjs': 'module.exports = () => {};' },
  }),
  'update-untransformed': updateInJest('js', { transform: {} }),
  'update-babel': updateInJest('tsx', {}, { 'babel.config.json': babel }),
  'update-ts-jest': updateInJest(
    'tsx',
    { transform: { '\\.tsx$': ['ts-jest', { diagnostics: false }] } },
    { 'tsconfig.json': { compilerOptions: { target: 'es2022', module: 'commonjs', jsx: 'react' } } },
  ),
  'update-swc': updateInJest('tsx', {
    transform: { '\\.tsx$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript', tsx: true } } }] },
  }),
  'update-no-source-maps': updateRefusesWithoutSourceMaps,
  'types-node10': types(typed, 'node10', { ...jestTypes, ...(major > 29 && { ignoreDeprecations: '6.0' }) }),
  'types-node16': types(typed, 'node16', jestTypes),
  'types-bundler': types(typed, 'bundler', jestTypes),
  'types-jest-globals': types(typed, 'node16', jestGlobalsTypes),
  'has-no-vitest': lacks(/vitest/),
});

const vitestRows = (major, otherNode) => ({
  'no-globals': vitest(everything),
  [`globals-node${otherNode}`]: [otherNode, vitest(everything, { config: { globals: true } })],
  // To load axios in a VM, Vitest must be 4 or later, on a Node after 20.
  'vm-threads': [24, vitest(major > 3 ? usual : [...basics, entries], { config: { pool: 'vmThreads' } })],
  'fake-hooks': vitest([suites.fakeHooks(major > 3)], { config: { globals: true, pool: 'vmThreads' } }),
  jsdom: vitest([...basics, dom], { config: { environment: 'jsdom' } }),
  'no-isolation': vitest([...usual, ...usual], { config: { isolate: false } }),
  'no-isolation-own-setup': vitest([core, live, forgotten, forgotten, alone, alone, fake, fake], {
    config: { isolate: false, setupFiles: ['./setup.js'] },
    files: { 'setup.js': "import 'kobold-matchers/vitest';" },
  }),
  update: updateInVitest(major === 4 ? 'jsx' : 'tsx', major === 4 ? 2 : 1),
  'types-node16': types(typed, 'node16', vitestGlobalsTypes),
  'types-bundler': types(typed, 'bundler', vitestTypes),
  'has-no-jest': lacks(/^(jest|jest-cli|jest-circus|expect|@jest\/(core|globals|expect))$/),
});

const inBun = [core, asymmetric, live, ...suites.inBun];

export const cases = [
  { name: 'publint', check: lint('publint', 'run', '--strict') },
  { name: 'are-the-types-wrong', check: lint('attw', '--no-definitely-typed') },
  ...group('git-url', projects.git, 20, { vitest: vitest([core, live]) }),
  ...group('jest29', projects.jest29, 20, jestRows(29)),
  ...group('jest30', projects.jest30, 20, {
    ...jestRows(30),
    node22: [22, jest(usual)],
    node26: [26, jest(usual)],
  }),
  ...group('vitest3', projects.vitest3, 20, {
    ...vitestRows(3, 24),
    renamed: failsWithout('vitest', 'getFn'),
  }),
  ...group('vitest4', projects.vitest4, 20, vitestRows(4, 24)),
  ...group('vitest5', projects.vitest5, 24, { ...vitestRows(5, 26), node22: [22, vitest(usual)] }),
  ...group('vitest5', projects.vitest5Floor, 24, { floor: vitest(basics) }),
  ...group('pnpm-jest', projects.pnpmJest, 20, {
    commonjs: jest([...usual, late]),
    'no-globals': jest(basics, { config: { injectGlobals: false } }),
    'setup-files': jest([core], { config: { setupFiles: ['kobold-matchers/jest'] } }),
    'types-jest-globals': types(typed, 'bundler', jestGlobalsTypes),
  }),
  ...group('pnpm-vitest', projects.pnpmVitest, 20, {
    'no-globals': vitest(usual),
    types: types(typed, 'bundler', vitestTypes),
  }),
  ...group('pnp-jest', projects.pnpJest, 24, {
    commonjs: jest([...usual, late]),
    'no-globals': jest(basics, { config: { injectGlobals: false } }),
  }),
  ...group('pnp-vitest', projects.pnpVitest, 24, {
    'no-globals': vitest(usual),
    node20: [20, vitest([core, forgotten])],
    'no-isolation': vitest([core, forgotten, forgotten], { config: { isolate: false } }),
    'own-setup': vitest([core, forgotten], {
      config: { setupFiles: ['./setup.mjs'] },
      files: { 'setup.mjs': "import 'kobold-matchers/vitest';" },
    }),
  }),
  ...group('bun', projects.bun, 20, {
    esm: bun(inBun, { from: 'bun:test' }),
    'commonjs-globals': bun(inBun, { extension: 'cjs' }),
    isolate: bun(inBun, { args: ['--isolate'] }),
    'no-entry': bun([suites.bunWithoutEntry], { preload: [] }),
    'renamed-context': failsWithout('bun', 'customTesters'),
    'renamed-text': failsWithout('bun', '"Not'),
    'jest-entry': bunRefuses('kobold-matchers/jest'),
    'vitest-entry': bunRefuses('kobold-matchers/vitest'),
    types: types(typed, 'bundler', { from: 'bun:test', types: ['bun', 'kobold-matchers/bun'], excusing }),
  }),
  ...group('playwright', projects.playwright, 20, {
    test: playwright([suites.inPlaywright]),
    types: types(['playwright', 'entries'], 'node16', { types: ['node'], lib: ['es2022', 'dom'] }),
  }),
  ...group('node-test', projects.bare, 20, {
    ...Object.fromEntries(
      [20, 22, 24, 26].map((node) => [`node${node}`, [node, nodeTest([suites.standalone])]]),
    ),
    'has-no-runner': lacks(/vitest|^(jest|expect|@jest\/globals)$/),
  }),
];
