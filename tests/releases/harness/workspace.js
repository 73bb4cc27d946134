import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exec, mustExec } from '../../compat/harness/exec.js';
import { readJson, repository, Scratch } from '../../compat/harness/scratch.js';
import { phrasesIn } from './phrases.js';

/** A file of the repository's development dependencies. */
export const tool = (file) => join(repository, 'node_modules', file);

/** Gives those of `commits` that this clone does not have. */
export async function missingCommits(commits) {
  const missing = [];
  for (const commit of commits) {
    const { status } = await exec('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: repository });
    if (status !== 0) missing.push(commit);
  }
  return missing;
}

/** Makes `from` the package that the project in `cwd` imports. */
export function install(from, cwd) {
  const link = join(cwd, 'node_modules/kobold-matchers');
  mkdirSync(join(cwd, 'node_modules'), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(from, link);
}

/** A temporary folder with today's packed package and the releases. Each is made at its first use, and once. */
export class Workspace {
  #made = new Map();

  constructor(root) {
    this.root = root;
    // Every project inside finds the runners and the package's dependencies here, so nothing is downloaded.
    symlinkSync(tool(''), join(root, 'node_modules'));
  }

  folder(...path) {
    const folder = join(this.root, ...path);
    mkdirSync(folder, { recursive: true });
    return folder;
  }

  /** An empty ES module project that has today's package. */
  async project(...path) {
    const cwd = this.folder(...path);
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    install(await this.today(), cwd);
    return cwd;
  }

  #once(name, make) {
    if (!this.#made.has(name)) this.#made.set(name, make(this.folder(name)));
    return this.#made.get(name);
  }

  /** The working tree's tarball, unpacked. Runners transform a package whose path has no `node_modules`. */
  today() {
    return this.#once('today/node_modules/kobold-matchers', async (cwd) => {
      const tarball = await new Scratch(this.folder('today/packing')).tarball();
      await mustExec('tar', ['-xzf', tarball, '--strip-components=1'], { cwd });
      return cwd;
    });
  }

  /** The files of a release. */
  source(commit) {
    return this.#once(`${commit}/source`, async (cwd) => {
      const archive = join(cwd, '../source.tar');
      await mustExec('git', ['archive', '--output', archive, commit], { cwd: repository });
      await mustExec('tar', ['-xf', archive], { cwd });
      return cwd;
    });
  }

  /** A release's package, built from its own source and settings. */
  released(commit) {
    return this.#once(`${commit}/built/node_modules/kobold-matchers`, async (folder) => {
      const cwd = await this.source(commit);
      symlinkSync(tool(''), join(cwd, 'node_modules'));
      await mustExec('npm', ['run', 'build'], { cwd });
      cpSync(join(cwd, 'dist'), join(folder, 'dist'), { recursive: true });
      // TypeScript takes two packages of one name and version for the same, and would compare one with itself.
      const manifest = { ...readJson(cwd, 'package.json'), version: `0.0.0-at-${commit}` };
      writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
      return folder;
    });
  }

  /** The phrases in the messages of a release, or without one, in today's. */
  phrases(commit) {
    return this.#once(`${commit ?? 'today'}/phrases`, async () =>
      phrasesIn(commit ? await this.source(commit) : repository),
    );
  }
}
