import * as vitest from 'vitest';
import { matchers, type DeepMatcher, type KoboldMatchers } from '../src/matchers/matchers.js';
import { followVitestTests } from '../src/runner/vitest.js';
import { installHooks } from '../src/unawaited/hooks.js';
import { refuseBunTest } from './refuse-bun.js';

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-explicit-any -- declaration merging */
declare module 'vitest' {
  // No type parameters: Vitest 5 has other ones than 3 and 4, and this form merges with both.
  // `expect` itself has these members too, where toDeepMatch gives a pattern, so its result cannot be `void`.
  interface Matchers extends DeepMatcher<any>, Omit<KoboldMatchers, 'toDeepMatch'> {}
  interface AsymmetricMatchersContaining extends DeepMatcher<any> {}
}
/* eslint-enable */

refuseBunTest('vitest', 'VITEST');
vitest.expect.extend(matchers);

installHooks(vitest, (listener) => followVitestTests(vitest, listener));
