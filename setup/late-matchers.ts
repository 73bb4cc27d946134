import { createRequire } from 'node:module';
import type { matchers as realMatchers } from '../src/matchers/matchers.js';

type Matchers = typeof realMatchers;
let loaded: Matchers | undefined;

export function loadMatchers(): Matchers {
  return (loaded ??= (createRequire(import.meta.url)('kobold-matchers') as { matchers: Matchers }).matchers);
}

/** Stands in for a matcher. A call passes through built-ins alone, since Vitest would take a frame here for the user's. */
function late<Name extends keyof Matchers>(name: Name): Matchers[Name] {
  const handler: ProxyHandler<object> = {
    // The trap is `(_target, context, args) => matcher.apply(context, args)`.
    get apply() {
      return Function.prototype.call.bind(Function.prototype.apply.bind(loadMatchers()[name]));
    },
  };
  return new Proxy(() => {}, handler) as Matchers[Name];
}

/** A setup entry runs for every test file. These load the engine at the first match, so other files pay nothing. */
export const matchers: Matchers = {
  toDeepMatch: late('toDeepMatch'),
  toMatchResponse: late('toMatchResponse'),
  toChange: late('toChange'),
};
