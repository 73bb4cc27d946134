import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Rolldown, type UserConfig } from 'tsdown';

const libraries = {
  index: 'src/index.ts',
  http: 'src/http/index.ts',
  fake: 'src/fake/index.ts',
  html: 'src/html/index.ts',
  helpers: 'src/helpers/index.ts',
};
const setups = { jest: 'setup/jest.ts', vitest: 'setup/vitest.ts', bun: 'setup/bun.ts' };
const bunBuiltIns = { neverBundle: ['bun:test'] };

const node = {
  format: ['esm', 'cjs'],
  target: 'node20.19',
  dts: false,
  report: false,
  checks: { legacyCjs: false, pluginTimings: false },
} satisfies UserConfig;

/**
 * Vitest's and Bun's setup entries import the main entry, so that they share one engine with the user's `import`.
 * Vitest finds a setup file as Node would, even for a browser. So `imports` in package.json picks the build.
 */
const matchersByPlatform: Rolldown.Plugin = {
  name: 'matchers-by-platform',
  resolveId: (source) =>
    source === '../src/matchers/matchers.js' ? { id: '#matchers', external: true } : null,
};

/** A module that loads things late, which only Node can do without an await, has a twin for browsers. */
const browserTwins: Rolldown.Plugin = {
  name: 'browser-twins',
  async resolveId(source, importer) {
    const twin = (await this.resolve(source, importer))?.id.replace(/\.ts$/, '.browser.ts');
    return twin?.endsWith('.browser.ts') && existsSync(twin) ? twin : null;
  },
};

/** One character outside ASCII makes Node decode the whole file more slowly. No `String.raw` may hold one. */
const asciiOnly: Rolldown.Plugin = {
  name: 'ascii-only',
  generateBundle(_options, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== 'chunk') continue;
      chunk.code = chunk.code.replace(
        /[\x80-\uffff]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
    }
  },
};

/** Ends a bundle with the licence of every package in it. */
const licenceNotices: Rolldown.Plugin = {
  name: 'licence-notices',
  footer({ moduleIds }) {
    const folders = moduleIds.flatMap(
      (id) => /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? [],
    );
    const notices = [...new Set(folders)].sort().map((folder) => {
      const read = (file: string): string => readFileSync(join(folder, file), 'utf8');
      const { name, version } = JSON.parse(read('package.json')) as Record<string, string>;
      const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
      if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
      return `/*! ${name} ${version}\n\n${read(licence).trim()}\n*/`;
    });
    return notices.join('\n');
  },
};

/** Vitest has one set of types, which only an ES module can add to. A CommonJS project gets those declarations too. */
const VITEST_TYPES_FOR_COMMONJS = '/// <reference path="./vitest.d.mts" />\nexport {};\n';

/** Declarations are the slow part of the build, and those for CommonJS differ only in the names of their files. */
const typesForCommonJs: Rolldown.Plugin = {
  name: 'types-for-commonjs',
  generateBundle: {
    order: 'post',
    handler(_options, bundle) {
      for (const [name, chunk] of Object.entries(bundle)) {
        if (chunk.type !== 'chunk' || !name.endsWith('.d.mts')) continue;
        const source =
          name === 'vitest.d.mts'
            ? VITEST_TYPES_FOR_COMMONJS
            : chunk.code.replace(/("\.\/[^"]+)\.mjs"/g, '$1.cjs"');
        this.emitFile({ type: 'asset', fileName: name.replace(/mts$/, 'cts'), source });
      }
    },
  },
};

/**
 * Vitest cannot be required, but under Yarn Plug'n'Play it finds a setup file as `require` would.
 * So the CommonJS file only imports the ES module, and its `then` makes Vitest wait for that.
 * A `require` of the ES module would bypass Yarn's loader on Node 20.
 */
const vitestEntryForCommonJs: Rolldown.Plugin = {
  name: 'vitest-entry-for-commonjs',
  generateBundle() {
    this.emitFile({
      type: 'asset',
      fileName: 'vitest.cjs',
      source:
        "const loading = import('./vitest.mjs');\nexports.then = (resolve, reject) => loading.then(resolve, reject);\n",
    });
  },
};

export default defineConfig([
  // Every test file that matches loads these again. Editors take the doc comments from the declarations.
  { ...node, entry: libraries, outputOptions: { comments: { jsdoc: false } }, plugins: [asciiOnly] },
  // Jest loads its setup entry again for every test file, so it is small and shares no chunk with the engine.
  { ...node, entry: { jest: setups.jest } },
  {
    ...node,
    entry: { vitest: setups.vitest },
    format: 'esm',
    plugins: [matchersByPlatform, vitestEntryForCommonJs],
  },
  // Only the command loads the parser.
  { ...node, entry: { cli: 'src/update/cli.ts' }, format: 'esm' },
  { ...node, entry: { bun: setups.bun }, deps: bunBuiltIns, plugins: [matchersByPlatform] },
  // The declarations are built together, so that the matchers and the rules speak of one `Rule` type.
  {
    ...node,
    entry: { ...libraries, ...setups },
    format: 'esm',
    deps: bunBuiltIns,
    dts: { emitDtsOnly: true },
    plugins: [typesForCommonJs],
    outExtensions: () => ({ js: '.mjs', dts: '.d.mts' }),
  },
  {
    ...node,
    entry: { index: libraries.index },
    format: 'esm',
    outDir: 'dist/browser',
    platform: 'browser',
    target: 'es2022',
    fixedExtension: true,
    // The libraries are CommonJS, and Vite converts nothing that a setup file in node_modules imports.
    deps: { alwaysBundle: [/./], onlyBundle: false },
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [browserTwins, licenceNotices],
  },
]);
