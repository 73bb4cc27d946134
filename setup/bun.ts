import * as bun from 'bun:test';
import type { MatcherContext } from '../src/matchers/matcher-result.js';
import { matchers, type DeepMatcher, type KoboldMatchers } from '../src/matchers/matchers.js';
import {
  adaptAsymmetricMatchers,
  contextReader,
  followBunTests,
  withNativePromise,
} from '../src/runner/bun.js';
import { installHooks } from '../src/unawaited/hooks.js';
import { watch } from '../src/unawaited/watch.js';

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-explicit-any, @typescript-eslint/no-unused-vars -- declaration merging */
declare module 'bun:test' {
  interface Matchers<T> extends KoboldMatchers {}
  interface AsymmetricMatchers extends DeepMatcher<any> {}
}
/* eslint-enable */

const readContext = contextReader(bun.expect);
// Bun prints an asymmetric matcher by the name that its function has in the source, so each is written out.
bun.expect.extend({
  toDeepMatch: matchers.toDeepMatch,
  toMatchResponse(this: MatcherContext, ...args: Parameters<typeof matchers.toMatchResponse>) {
    return withNativePromise(matchers.toMatchResponse.apply(this, args));
  },
  toChange(this: MatcherContext, ...args: Parameters<typeof matchers.toChange>) {
    return withNativePromise(matchers.toChange.apply(this, args));
  },
} satisfies Record<keyof typeof matchers, unknown>);
adaptAsymmetricMatchers(bun.expect, readContext);

installHooks(bun, (listener) => {
  followBunTests(bun, listener, Object.keys(matchers), watch);
  return { testers: () => readContext().customTesters };
});
