import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Prettier from 'prettier';
import { messageOf } from '../../shared/errors.js';
import { say } from '../terminal.js';

/** The edited text as the project's own Prettier has it, if the file obeyed that before. Otherwise the text as it is. */
export async function formatLikeBefore(
  path: string,
  project: string,
  before: string,
  after: string,
): Promise<string> {
  const load = createRequire(path);
  try {
    load.resolve('prettier');
  } catch {
    return after;
  }
  try {
    const prettier = load('prettier') as typeof Prettier;
    if ((await prettier.getFileInfo(path, { ignorePath: join(project, '.prettierignore') })).ignored)
      return after;
    const options = { ...(await prettier.resolveConfig(path, { editorconfig: true })), filepath: path };
    return (await prettier.check(before, options)) ? await prettier.format(after, options) : after;
  } catch (error) {
    say(
      `Prettier failed on ${path}, so the new text is not formatted: ${messageOf(error).split('\n', 1)[0]}`,
    );
    return after;
  }
}
