import assert from 'node:assert';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeInDialect } from './dialect.js';
import { exec, mustExec } from './exec.js';
import { repository } from './scratch.js';

const RESOLUTIONS = {
  node10: { module: 'commonjs', extensions: ['ts'] },
  node16: { module: 'node16', extensions: ['mts', 'cts'] },
  bundler: { module: 'esnext', extensions: ['ts'] },
};

/**
 * Compiles fixtures with `skipLibCheck: false`, in one program for each module format, so that the types of one
 * cannot stand in for the other's. `from` is the module of the test functions, unless they are global.
 * `excusing` matches the packages whose own declarations do not compile with these settings.
 */
export const types =
  (fixtures, resolution, { from, excusing, ...options }) =>
  async ({ home, cwd, node }) => {
    const { module, extensions } = RESOLUTIONS[resolution];
    for (const extension of extensions) {
      const files = fixtures.map((name) => `${name}.${extension}`);
      fixtures.forEach((name, index) => {
        const fixture = new URL(`../fixtures/types/${name}.ts`, import.meta.url);
        writeInDialect(fixture, cwd, files[index], name === 'matchers' && from);
      });
      const compilerOptions = {
        ...{
          strict: true,
          skipLibCheck: false,
          skipDefaultLibCheck: true,
          noEmit: true,
          target: 'es2022',
          lib: ['es2022'],
        },
        ...{ module, moduleResolution: resolution, esModuleInterop: true, ...options },
      };
      writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
      const { status, output } = await exec(node, [join(home, 'node_modules/typescript/bin/tsc')], { cwd });
      const errors = output.split(/\n(?=\S)/).filter(Boolean);
      const ours = errors.filter(
        (error) => !excusing?.test(/^\S*node_modules\/(\S+)\(/.exec(error)?.[1] ?? ''),
      );
      assert(
        status === 0 || (errors.length > 0 && ours.length === 0),
        `As .${extension}:\n${ours.join('\n')}`,
      );
    }
  };

/** No package with such a name is installed, at any depth. */
export const lacks =
  (unwanted) =>
  ({ home }) => {
    const names = readdirSync(home, { recursive: true }).flatMap(
      (path) => /node_modules\/((?:@[^/]+\/)?[^/]+)\/package\.json$/.exec(path)?.[1] ?? [],
    );
    assert(names.includes('kobold-matchers'), 'The package itself was not found.');
    assert.deepStrictEqual(
      names.filter((name) => unwanted.test(name)),
      [],
    );
  };

/** Runs one of the repository's own tools on the tarball. */
export const lint =
  (tool, ...args) =>
  async ({ scratch }) =>
    mustExec(join(repository, 'node_modules/.bin', tool), [...args, await scratch.tarball()]);
