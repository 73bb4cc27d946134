import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of src/ that each folder may import. CONTRIBUTING.md gives the reasons. */
const mayImport = {
  compare: [],
  rules: ['compare'],
  report: ['compare'],
  response: ['compare', 'rules'],
  matchers: ['compare', 'rules', 'report', 'response'],
  html: ['compare', 'rules'],
  http: ['compare', 'rules', 'report', 'response', 'matchers'],
  fake: [],
  helpers: [],
};
const folders = Object.keys(mayImport);

function importsOnly(files, allowed) {
  const barred = folders.filter((folder) => !allowed.includes(folder));
  const patterns = [
    {
      regex: `^\\.\\.?/(.*/)?(${barred.join('|')})/`,
      message: `Only these folders of src/: ${allowed.join(', ')}.`,
    },
    {
      regex: '^(\\.\\./)+(index\\.js$|setup/)|^kobold-matchers',
      message: 'Import a module, not an entry point.',
    },
  ];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default ts.config(
  { ignores: ['dist', 'coverage', '.stryker-tmp', 'reports'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'setup/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...folders.map((folder) => importsOnly([`src/${folder}/**/*.ts`], [folder, ...mayImport[folder]])),
  importsOnly(['src/index.ts'], ['matchers', ...mayImport.matchers]),
  {
    files: ['tests/**', 'examples/**'],
    languageOptions: { globals: { ...globals.jest, ...globals.vitest } },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
