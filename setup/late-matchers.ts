import { createRequire } from 'node:module';
import type { matchers as realMatchers } from '../src/matchers/matchers.js';

type Matchers = typeof realMatchers;
let loaded: Matchers | undefined;

export function loadMatchers(): Matchers {
  return (loaded ??= (createRequire(import.meta.url)('kobold-matchers') as { matchers: Matchers }).matchers);
}

function late<Name extends keyof Matchers>(name: Name): Matchers[Name] {
  return function (this: unknown, ...args: unknown[]): unknown {
    return Reflect.apply(loadMatchers()[name], this, args);
  } as Matchers[Name];
}

/** Jest runs a setup entry anew for every test file. These load the engine at the first match, so other files pay nothing. */
export const matchers: Matchers = {
  toDeepMatch: late('toDeepMatch'),
  toMatchResponse: late('toMatchResponse'),
  toChange: late('toChange'),
};
