import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { root } from './support.js';

/**
 * Makes a project with a folder for each name, such as `JEST_STATE_SYMBOL`. Each has a copy of the build that
 * looks for another name, which is as if the runner had renamed it. In the folder `nothing` the build is as it is.
 */
export function projectWithRenamed(names, files) {
  const project = realpathSync(mkdtempSync(`${tmpdir()}/kobold-renamed-`));
  symlinkSync(`${root}node_modules`, `${project}/node_modules`);
  writeFileSync(`${project}/package.json`, '{}');
  const built = readdirSync(`${root}dist`).filter((file) => /\.[cm]js$/.test(file));
  for (const name of names) {
    const copy = `${project}/${name}/node_modules/kobold-matchers`;
    mkdirSync(`${copy}/dist`, { recursive: true });
    writeFileSync(`${copy}/package.json`, readFileSync(`${root}package.json`));
    let found = name === 'nothing';
    for (const file of built) {
      const source = readFileSync(`${root}dist/${file}`, 'utf8');
      const renamed = name === 'nothing' ? source : source.replace(new RegExp(`\\b${name}\\b`, 'g'), '$&X');
      found ||= renamed !== source;
      writeFileSync(`${copy}/dist/${file}`, renamed);
    }
    if (!found) throw new Error(`The build does not name ${name}.`);
    for (const [file, text] of Object.entries(files)) writeFileSync(`${project}/${name}/${file}`, text);
  }
  return project;
}

export const versionOf = (name) =>
  JSON.parse(readFileSync(`${root}node_modules/${name}/package.json`, 'utf8')).version;
