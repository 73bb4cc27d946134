// CI must not turn red because someone else made a release. So every range that a case names has one version here,
// and what those depend on is installed as it was on one day. `--latest` lifts both. To move the pins, run with it,
// and write down the versions that passed and the day.

const PINNED_ON = '2026-12-19';
const PINS = {
  '@babel/plugin-transform-modules-commonjs@7': '7.29.17',
  '@babel/preset-react@7': '7.29.17',
  '@babel/preset-typescript@7': '7.29.17',
  '@jest/globals@30': '30.5.2',
  '@playwright/test@1': '1.66.1',
  '@swc/core@1': '1.16.31',
  '@swc/jest@0': '0.2.39',
  '@types/bun@1': '1.4.5',
  '@types/jest@29': '29.5.14',
  '@types/jest@30': '30.0.0',
  '@types/node@20': '20.19.43',
  '@types/node@24': '24.19.5',
  '@vitest/browser-playwright@4': '4.1.12',
  '@vitest/browser-playwright@5': '5.1.2',
  '@vitest/browser@3': '3.2.7',
  '@yarnpkg/cli-dist@4': '4.18.1',
  'axios@1': '1.22.0',
  'bun@1': '1.5.0',
  'jest-environment-jsdom@29': '29.7.0',
  'jest-environment-jsdom@30': '30.5.2',
  'jest@30': '30.5.2',
  'jsdom@26': '26.1.0',
  'node@24': '24.24.0',
  'node@26': '26.15.1',
  'playwright@1': '1.66.1',
  'pnpm@10': '10.34.10',
  'ts-jest@29': '29.4.15',
  'typescript@5.4': '5.4.5',
  'typescript@6.0': '6.0.3',
  'undici@7': '7.30.5',
  'vite@6': '6.4.6',
  'vite@7.1': '7.1.12',
  'vitest@3': '3.2.7',
  'vitest@4': '4.1.12',
  'vitest@5': '5.1.2',
};

export const LATEST_FLAG = '--latest';
const isLatest = process.argv.includes(LATEST_FLAG);

/** The version to install for a range, such as `versionOf('jest', '30')`. */
export function versionOf(name, range) {
  if (isLatest || /^\d+\.\d+\.\d+$/.test(range)) return range;
  const version = PINS[`${name}@${range}`];
  if (!version) throw new Error(`${name}@${range} has no pin. Add one to tests/compat/versions.js.`);
  return version;
}

export function pinned(spec) {
  const at = spec.lastIndexOf('@');
  return `${spec.slice(0, at)}@${versionOf(spec.slice(0, at), spec.slice(at + 1))}`;
}

export const NPM_PIN = isLatest ? [] : [`--before=${PINNED_ON}`];
const minutesSincePin = Math.floor((Date.now() - Date.parse(PINNED_ON)) / 60_000);
export const PNPM_PIN = isLatest ? [] : [`--config.minimum-release-age=${minutesSincePin}`];
export const YARN_PIN = { npmMinimalAgeGate: isLatest ? 0 : minutesSincePin };
