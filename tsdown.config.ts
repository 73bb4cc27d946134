import { existsSync } from 'node:fs';
import { defineConfig } from 'tsdown';

const portable = { index: 'src/index.ts', vitest: 'setup/vitest.ts' };
const entry = Object.fromEntries(
  Object.entries({
    ...portable,
    jest: 'setup/jest.ts',
    http: 'src/http/index.ts',
    fake: 'src/fake/index.ts',
    html: 'src/html/index.ts',
    helpers: 'src/helpers/index.ts',
  }).filter(([, file]) => existsSync(file)),
);

export default defineConfig([
  { entry, format: ['esm', 'cjs'], dts: true, target: 'node20.19', report: false },
  {
    entry: portable,
    outDir: 'dist/browser',
    platform: 'browser',
    target: 'es2022',
    fixedExtension: true,
    dts: false,
    report: false,
    plugins: [
      {
        // A folder's libraries.ts loads its dependencies late, which only Node can do without an await.
        name: 'browser-libraries',
        resolveId(source, importer) {
          return source === './libraries.js' ? this.resolve('./libraries.browser.js', importer) : null;
        },
      },
    ],
  },
]);
