import { existsSync } from 'node:fs';
import { defineConfig, type UserConfig } from 'tsdown';

const libraries = {
  index: 'src/index.ts',
  http: 'src/http/index.ts',
  fake: 'src/fake/index.ts',
  html: 'src/html/index.ts',
  helpers: 'src/helpers/index.ts',
};
const setups = { jest: 'setup/jest.ts', vitest: 'setup/vitest.ts' };

const node = {
  format: ['esm', 'cjs'],
  target: 'node20.19',
  dts: false,
  report: false,
  checks: { legacyCjs: false, pluginTimings: false },
} satisfies UserConfig;

export default defineConfig([
  { ...node, entry: libraries },
  // A setup entry is loaded again for every test file, so each is one small file that shares no chunk.
  ...Object.entries(setups).map(([name, file]) => ({
    ...node,
    entry: { [name]: file },
  })),
  // The declarations are built together, so that the matchers and the rules speak of one `Rule` type.
  ...['m', 'c'].map((letter) => ({
    ...node,
    entry: { ...libraries, ...setups },
    format: 'esm' as const,
    dts: { emitDtsOnly: true },
    outExtensions: () => ({ js: `.${letter}js`, dts: `.d.${letter}ts` }),
  })),
  {
    ...node,
    entry: { index: libraries.index, vitest: setups.vitest },
    format: 'esm',
    outDir: 'dist/browser',
    platform: 'browser',
    target: 'es2022',
    fixedExtension: true,
    plugins: [
      {
        // A module that loads things late, which only Node can do without an await, has a twin for browsers.
        name: 'browser-twins',
        async resolveId(source, importer) {
          const twin = (await this.resolve(source, importer))?.id.replace(/\.ts$/, '.browser.ts');
          return twin?.endsWith('.browser.ts') && existsSync(twin) ? twin : null;
        },
      },
    ],
  },
]);
