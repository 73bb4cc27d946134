import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SiteRefusal } from '../../auto/edit/refusal.js';

const CHANGED = 'the file has changed since the tests began. Run the command again';

/** The nearest folder with a package.json, from the working folder upwards, or else the working folder. */
export function findProject(): string {
  const start = fs.realpathSync(process.cwd());
  for (let folder = start; ; folder = dirname(folder)) {
    if (fs.existsSync(join(folder, 'package.json'))) return folder;
    if (dirname(folder) === folder) return start;
  }
}

/** The file that a stack frame names, past any symbolic link. */
export function realPathOf(file: string): string {
  try {
    const path = file.startsWith('file:') ? fileURLToPath(file) : file;
    // Vite adds a query to some modules.
    return fs.realpathSync.native(fs.existsSync(path) ? path : path.replace(/\?.*/, ''));
  } catch {
    return file;
  }
}

/** The text of a file that may be edited, and that is as it was at `since`. Otherwise a `SiteRefusal`. */
export function readEditable(path: string, project: string, since: number): string {
  const inside = relative(project, path);
  const parts = inside.split(sep);
  if (parts[0] === '..' || isAbsolute(inside))
    throw new SiteRefusal(`the file is outside the project, ${project}`);
  if (parts.includes('node_modules')) throw new SiteRefusal('the file is inside node_modules');
  const bytes = refusing('read', () => fs.readFileSync(path));
  // Unlike mtime, ctime cannot be set back, and a checkout from a machine with another clock leaves it right.
  if (fs.statSync(path).ctimeMs > since) throw new SiteRefusal(CHANGED);
  checkWritable(path);
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new SiteRefusal('the file is not UTF-8. Save it as UTF-8 first');
  }
}

/** Throws a `SiteRefusal` if a source map led from a build to a source that is newer, where the places may have moved. */
export function checkBuildOf(path: string, script: string | undefined): void {
  const built = script && fs.statSync(realPathOf(script), { throwIfNoEntry: false });
  if (built && built.mtimeMs < fs.statSync(path).mtimeMs)
    throw new SiteRefusal(
      'the file is newer than the build of it that ran. Let the test command build first',
    );
}

/** Puts a new file in the place of one that still holds `before`, in one step. Otherwise a `SiteRefusal`. */
export function replaceFile(path: string, before: string, after: string): void {
  const temporary = join(dirname(path), `.kobold-matchers-${randomUUID()}.tmp`);
  refusing('written', () => {
    const { mode, uid, gid } = fs.statSync(path);
    checkWritable(path);
    const descriptor = fs.openSync(temporary, 'wx', 0o600);
    try {
      try {
        fs.writeFileSync(descriptor, after);
        // As in a container that runs as root, with the project mounted.
        if (process.getuid?.() === 0) fs.fchownSync(descriptor, uid, gid);
        fs.fchmodSync(descriptor, mode);
        fs.fsyncSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
      if (!fs.readFileSync(path).equals(Buffer.from(before))) throw new SiteRefusal(CHANGED);
      fs.renameSync(temporary, path);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

/** The mode is checked too, since a rename replaces even a read-only file, and root has access to every file. */
function checkWritable(path: string): void {
  if ((fs.statSync(path).mode & 0o222) === 0) throw new SiteRefusal('the file is read-only');
  refusing('written', () => [path, dirname(path)].forEach((one) => fs.accessSync(one, fs.constants.W_OK)));
}

function refusing<Result>(verb: string, job: () => Result): Result {
  try {
    return job();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new SiteRefusal(`the file cannot be ${verb} (${code})`) : error;
  }
}
