// Where we rely on another package's internals, we check that they are there. These say so when they are not.

/** An internal that was looked for, and the feature that needs it. */
export interface Reliance {
  /** The name of a package, or `node` or `bun`. */
  readonly on: string;
  readonly internal: string;
  /** What follows for the user, as a sentence. */
  readonly effect: string;
  /** Where the caller knows it better than the project's `node_modules` do. */
  readonly version?: string | undefined;
}

const WARNED = Symbol.for('kobold-matchers.warned');

/** For a feature that could let a request escape, or give a wrong verdict. */
export function missingInternal({ on, internal, effect, version = versionOf(on) }: Reliance): Error {
  return new Error(
    `kobold-matchers relies on ${internal}, which does not work as expected in ${on} ${version ?? '(version unknown)'}. ` +
      `${effect} Update kobold-matchers, or use an earlier version of ${on}.`,
  );
}

/** For any other feature. It warns once in a process, or in a runner's sandbox. */
export function warnOfMissingInternal(reliance: Reliance): void {
  const warned = ((globalThis as { [WARNED]?: Set<string> })[WARNED] ??= new Set());
  if (warned.has(reliance.internal)) return;
  warned.add(reliance.internal);
  console.warn(missingInternal(reliance).message);
}

/** Looks from the project, and then from the running program, which is a runner's own file. */
function versionOf(name: string): string | undefined {
  if (typeof process === 'undefined' || !process.getBuiltinModule) return undefined;
  if (name === 'node' || name === 'bun') return process.versions[name];
  const { createRequire } = process.getBuiltinModule('node:module');
  const { readFileSync } = process.getBuiltinModule('node:fs');
  for (const from of [`${process.cwd()}/`, process.argv[1] ?? '/']) {
    // Not `require`, since a package need not export its package.json.
    for (const folder of createRequire(from).resolve.paths(name) ?? []) {
      try {
        return (JSON.parse(readFileSync(`${folder}/${name}/package.json`, 'utf8')) as { version: string })
          .version;
      } catch {
        // It is not in this folder.
      }
    }
  }
  return undefined;
}
