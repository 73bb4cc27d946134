import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { LATEST_FLAG } from '../versions.js';
import { readJson, Scratch } from './scratch.js';

/** Gives a case a folder of its own inside its project, and says which versions it meets there. */
async function prepare({ name, project, node = 20 }, scratch) {
  if (!project) return { place: { scratch }, versions: [] };
  const [home, binary] = await Promise.all([scratch.project(project), scratch.node(node)]);
  const cwd = join(home, 'cases', name);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  const yarn = project.installer === 'yarn' ? await scratch.yarn() : undefined;
  const { devDependencies } = readJson(home, 'package.json');
  // Plug'n'Play has no node_modules, and Yarn was told to save exact versions.
  const installed = (one) =>
    yarn ? devDependencies[one] : readJson(home, 'node_modules', one, 'package.json').version;
  const versions = Object.keys(devDependencies)
    .filter((one) => /^(bun|jest|vitest|typescript|@playwright\/test)$/.test(one))
    .map((one) => `${one} ${installed(one)}`);
  versions.push(`node ${readJson(binary, '../../package.json').version.replace('v', '')}`);
  return { place: { scratch, home, cwd, node: binary, yarn }, versions };
}

async function passes(row, scratch) {
  const start = Date.now();
  try {
    const { place, versions } = await prepare(row, scratch);
    await row.check(place);
    console.log(
      `ok    ${row.name} (${[...versions, `${Math.round((Date.now() - start) / 1000)} s`].join(', ')})`,
    );
    return true;
  } catch (error) {
    console.log(`FAIL  ${row.name}\n${error.message.replace(/^/gm, '      ')}`);
    return false;
  }
}

/** A filter may not end inside a word: `jest` picks `jest30`, but `bun` does not pick `bundler`. */
const isPicked = (name, filter) =>
  name
    .split(filter)
    .slice(1)
    .some((rest) => !/^[a-z]{2}/.test(filter.slice(-1) + rest));

/**
 * Runs the cases whose name holds one of the command's arguments, or all of them, and sets the exit code.
 * A case is `{ name, project?, node?, check }`, and its check throws to fail.
 * With COMPAT_DIR set, the projects are made in that folder, kept, and used again.
 */
export async function runCases(cases) {
  const filters = process.argv.slice(2).filter((argument) => argument !== LATEST_FLAG);
  const unknown = filters.find((filter) => !cases.some(({ name }) => isPicked(name, filter)));
  if (unknown !== undefined) {
    console.error(
      `No case is named like "${unknown}". The cases:\n${cases.map(({ name }) => name).join('\n')}`,
    );
    process.exit(2);
  }
  const chosen = cases.filter(
    ({ name }) => filters.length === 0 || filters.some((one) => isPicked(name, one)),
  );

  const kept = process.env.COMPAT_DIR;
  if (kept) mkdirSync(kept, { recursive: true });
  const root = realpathSync(kept || mkdtempSync(join(tmpdir(), 'kobold-compat-')));
  if (!kept) process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

  const scratch = new Scratch(root);
  const queue = chosen.values();
  let passed = 0;
  const lane = async () => {
    for (const row of queue) if (await passes(row, scratch)) passed++;
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, lane));
  console.log(`\n${passed} passed, ${chosen.length - passed} failed`);
  process.exitCode = passed === chosen.length ? 0 : 1;
}
