/** `variable` is one that the entry's own runner sets, since that runner may itself be running on Bun. */
export function refuseBunTest(entry: string, variable: string): void {
  if (typeof process === 'undefined' || !process.versions?.bun || process.env[variable]) return;
  throw new Error(
    `kobold-matchers/${entry} does not work in Bun's test runner. Use kobold-matchers/bun: in bunfig.toml, under [test], write preload = ["kobold-matchers/bun"].`,
  );
}
