import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCircles } from './lint/no-import-circles.js';

/** The folders of src/ that each folder may import, beside `shared`. CONTRIBUTING.md gives the reasons. */
const mayImport = {
  shared: [],
  secrets: [],
  runner: [],
  unawaited: ['runner'],
  compare: ['secrets', 'runner'],
  rules: ['compare'],
  report: ['secrets', 'compare'],
  response: ['secrets', 'compare', 'rules'],
  auto: ['secrets', 'runner', 'compare', 'rules', 'report'],
  update: ['compare', 'report', 'auto/edit'],
  matchers: ['secrets', 'runner', 'compare', 'rules', 'report', 'response', 'unawaited', 'auto'],
  html: ['compare', 'rules'],
  http: ['secrets', 'runner', 'compare', 'rules', 'report', 'response', 'matchers', 'unawaited'],
  fake: ['runner'],
  helpers: [],
};
const folders = Object.keys(mayImport);

/** Names that are private to Jest, Vitest or Bun. Only src/runner may use them. */
const runnerInternals = `/JEST_STATE|RETRY_TIMES|[$][$]jest|__vitest_|vitest.suite|^(__flags|dontThrow|suppressedErrors|customEqualityTesters|currentlyRunningTest|(root|current)DescribeBlock)$/`;

function importsOnly(files, allowed, isSetup = false) {
  const patterns = [
    {
      regex: `^\\.\\.?/(.*/)?(?!(shared|${allowed.join('|')})/)(${folders.join('|')})/`,
      message: `Only these folders of src/: ${allowed.join(', ')}.`,
    },
    { regex: 'compare/globals', message: 'Only src/compare may import this. Its comment says why.' },
    {
      regex: '^(\\.\\./)+(index\\.js$|setup/)|^kobold-matchers',
      message: 'Import a module, not an entry point.',
    },
  ];
  if (!isSetup)
    patterns.push({
      regex: 'runner/(jest|vitest|bun)\\.js$',
      message: 'Ask `currentRunner()`, not one runner.',
    });
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default ts.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'setup/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'local/no-import-circles': 'error',
    },
  },
  ...folders.map((folder) => importsOnly([`src/${folder}/**/*.ts`], [folder, ...mayImport[folder]])),
  importsOnly(['setup/*.ts'], ['matchers', 'unawaited', 'runner'], true),
  {
    files: ['src/**/*.ts', 'setup/*.ts'],
    ignores: ['src/runner/**'],
    rules: {
      'no-restricted-globals': ['error', 'Bun'],
      'no-restricted-syntax': [
        'error',
        {
          selector: ['Identifier[name=', 'Literal[value=', 'TemplateElement[value.raw=']
            .map((start) => `${start}${runnerInternals}]`)
            .join(),
          message: "Only src/runner names a runner's internals.",
        },
      ],
    },
  },
  importsOnly(['src/index.ts'], ['matchers', ...mayImport.matchers]),
  {
    files: ['tests/**', 'examples/**'],
    languageOptions: { globals: { ...globals.jest, ...globals.vitest } },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
