import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of src/ that each folder may import, beside `shared`. CONTRIBUTING.md gives the reasons. */
const mayImport = {
  shared: [],
  unawaited: [],
  compare: [],
  rules: ['compare'],
  report: ['compare'],
  response: ['compare', 'rules'],
  auto: ['compare', 'rules', 'report'],
  update: ['compare', 'rules', 'report', 'auto'],
  matchers: ['compare', 'rules', 'report', 'response', 'unawaited', 'auto'],
  html: ['compare', 'rules'],
  http: ['compare', 'rules', 'report', 'response', 'matchers', 'unawaited'],
  fake: [],
  helpers: [],
};
const folders = Object.keys(mayImport);

function importsOnly(files, allowed) {
  const barred = folders.filter((folder) => folder !== 'shared' && !allowed.includes(folder));
  const patterns = [
    {
      regex: `^\\.\\.?/(.*/)?(${barred.join('|')})/`,
      message: `Only these folders of src/: ${allowed.join(', ')}.`,
    },
    { regex: 'compare/globals', message: 'Only src/compare may import this. Its comment says why.' },
    {
      regex: '^(\\.\\./)+(index\\.js$|setup/)|^kobold-matchers',
      message: 'Import a module, not an entry point.',
    },
  ];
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
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  ...folders.map((folder) => importsOnly([`src/${folder}/**/*.ts`], [folder, ...mayImport[folder]])),
  importsOnly(['setup/*.ts'], ['matchers', 'unawaited']),
  importsOnly(['src/index.ts'], ['matchers', ...mayImport.matchers]),
  {
    files: ['tests/**', 'examples/**'],
    languageOptions: { globals: { ...globals.jest, ...globals.vitest } },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
