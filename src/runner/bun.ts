import { withStackOf } from '../shared/errors.js';
import { check, firstMissing, UNAWAITED } from './checks.js';
import type { Hooks, TestListener } from './runner.js';

declare const Bun: { inspect(value: unknown): string };

interface BunContext {
  equals(actual: unknown, expected: unknown): boolean;
  readonly customTesters: readonly unknown[];
}

interface CustomMatcher {
  asymmetricMatch: (this: object, actual: unknown) => boolean;
}

/** `expect`, or one of `expect.not`, `expect.resolvesTo` and `expect.rejectsTo`, which share a prototype. */
interface Factories {
  any(type: unknown): object;
  anything(): object;
  arrayContaining(sample: unknown): object;
  closeTo(value: number): object;
  objectContaining(sample: unknown): object;
  stringContaining(text: string): object;
  stringMatching(text: string): object;
  toDeepMatch(expected?: unknown): CustomMatcher;
}

export interface BunExpect extends Factories {
  (actual: unknown): object;
  extend(matchers: object): void;
  readonly not: Factories;
}

interface BunTest extends Hooks {
  expect: BunExpect;
  aroundEach: (
    callback: (run: () => Promise<void>, context: { task: { concurrent?: boolean } }) => Promise<void>,
  ) => void;
}

/**
 * For the setup entry. Bun itself waits for a matcher that nobody awaits, so the listener serves requests and concurrent tests.
 * In those Bun cannot tell which test called a matcher, and does not wait. There `watch` gets the promise that Bun returns.
 */
export function followBunTests(
  bun: BunTest,
  listener: TestListener,
  matcherNames: readonly string[],
  watch: (result: Promise<unknown>) => unknown,
): void {
  if (!bun.aroundEach) throw new Error('kobold-matchers/bun needs Bun 1.5 or later.');
  // Bun prints an error as soon as it is thrown, so there is none left to amend.
  bun.afterEach(() => listener.endTest(() => []));
  bun.aroundEach((run, { task }) => (task.concurrent ? listener.runConcurrentTest(run, task) : run()));

  const assertion = bun.expect(undefined);
  const prototype = Object.getPrototypeOf(assertion) as object;
  for (const name of matcherNames) {
    const isInherited = name in prototype && !Object.hasOwn(assertion, name);
    check('bun', !isInherited && 'the prototype of expect()', UNAWAITED);
    let method = Reflect.get(prototype, name) as (this: unknown, ...args: unknown[]) => unknown;
    const watched = function (this: unknown, ...args: unknown[]): unknown {
      const callSite = new Error();
      Error.captureStackTrace(callSite, watched);
      const throwAtCallSite = (error: unknown): never => {
        throw withStackOf(callSite, error);
      };
      try {
        const result = Reflect.apply(method, this, args);
        return result instanceof Promise ? watch(result.catch(throwAtCallSite)) : result;
      } catch (error) {
        return throwAtCallSite(error);
      }
    };
    Object.defineProperty(prototype, name, {
      configurable: true,
      get: () => (listener.concurrentTest() ? watched : method),
      set: (replacement: typeof method) => void (method = replacement),
    });
  }
}

/** Bun follows a matcher's promise without calling `then`, so a tracked one would always seem to be forgotten. */
export function withNativePromise(result: object): object {
  if (!(result instanceof Promise)) return result;
  return new Promise((resolve) => void result.then(resolve, (error) => resolve(throwing(error))));
}

/** Bun replaces a rejection with an error of its own, but passes on one that is thrown as it reads the result. */
function throwing(error: unknown): object {
  return {
    get pass(): never {
      throw error;
    },
  };
}

/** Bun gives its `equals` and its testers only to a running matcher. Call this before `toDeepMatch` is registered. */
export function contextReader(expect: BunExpect): () => BunContext {
  let context: BunContext;
  expect.extend({
    toDeepMatch(this: BunContext) {
      // eslint-disable-next-line @typescript-eslint/no-this-alias -- `this` is what is being read
      context = this;
      return { pass: true };
    },
  });
  const probe = expect.toDeepMatch();
  const { asymmetricMatch } = probe;
  return () => {
    asymmetricMatch.call(probe, undefined);
    return context;
  };
}

/**
 * Bun's asymmetric matchers are native objects with no fields, and most have no methods. This gives them the members
 * that Jest's have, which is all that the engine knows of a matcher.
 */
export function adaptAsymmetricMatchers(expect: BunExpect, readContext: () => BunContext): void {
  const builtIn = [
    expect.any(Object),
    expect.anything(),
    expect.arrayContaining([]),
    expect.closeTo(0),
    expect.objectContaining({}),
    expect.stringContaining(''),
    expect.stringMatching(''),
  ];
  // The other build of this entry has been here.
  if ('toAsymmetricMatcher' in builtIn[0]!) return;
  for (const matcher of builtIn) {
    adaptClassOf(matcher, function (actual) {
      return readContext().equals(actual, this);
    });
  }
  const custom = expect.toDeepMatch();
  adaptClassOf(custom, custom.asymmetricMatch);
  for (const owner of [expect, Object.getPrototypeOf(expect.not) as Factories]) {
    keepSample(expect, owner, 'arrayContaining', 'Array');
    keepSample(expect, owner, 'objectContaining', 'Object');
  }
  const { inverse } = expect.not.objectContaining({}) as { inverse?: boolean };
  const missing = inverse
    ? firstMissing('this', readContext(), 'equals', 'customTesters')
    : 'the text of expect.not.anything()';
  check('bun', missing, "Bun's asymmetric matchers would be misread in a pattern.");
}

const BUN_MATCHER = /^Expect(Any|Anything|CloseTo|StringMatching|(Array|Object|String)Containing)$/;

/** Until the setup entry adapts it, such a matcher looks like an empty instance, and would pass under every `.not`. */
export function refuseBareBunMatcher(value: object, tag: string): void {
  if (!BUN_MATCHER.test(tag) || 'asymmetricMatch' in value || !('Bun' in globalThis)) return;
  throw new TypeError(
    'Bun\'s asymmetric matchers need kobold-matchers/bun. In bunfig.toml, under [test], write preload = ["kobold-matchers/bun"].',
  );
}

const labels = new WeakMap<object, string>();
/** How Bun's text starts for a matcher of `expect.resolvesTo` or `expect.rejectsTo`. */
const PROMISE_PREFIX = /^promise (resolved|rejected) to /;

function labelOf(matcher: object): string {
  let label = labels.get(matcher);
  if (label === undefined) {
    label = Bun.inspect(matcher)
      .replace(/,?\n\s*([\]}])/g, ' $1')
      .replace(/\n\s*/g, ' ')
      .replace(/^NumberNotCloseTo(?! )/, '$& ');
    labels.set(matcher, label);
  }
  return label;
}

function adaptClassOf(example: object, matches: CustomMatcher['asymmetricMatch']): void {
  define(Object.getPrototypeOf(example) as object, {
    asymmetricMatch(this: object, actual: unknown): boolean {
      if (!Object.hasOwn(this, 'sample') && PROMISE_PREFIX.test(labelOf(this))) {
        throw new TypeError(
          'expect.resolvesTo and expect.rejectsTo cannot be used in a pattern, which must answer at once. Await the promise first.',
        );
      }
      return matches.call(this, actual);
    },
    toAsymmetricMatcher(this: object): string | undefined {
      // A container is printed from its name and its sample.
      return Object.hasOwn(this, 'sample') ? undefined : labelOf(this);
    },
  });
}

/** The engine compares a container's sample itself, and Bun has no way to read it back. */
function keepSample(
  expect: BunExpect,
  owner: Factories,
  name: 'arrayContaining' | 'objectContaining',
  type: string,
): void {
  const make = Reflect.get(owner, name);
  owner[name] = function (this: Factories, ...args) {
    const matcher = make.apply(this, args);
    // Bun's text for `anything()` shows the modifiers in force. Its text for an array container does not.
    const modifiers = owner === expect ? '' : Bun.inspect(this.anything());
    const inverse = modifiers.includes('Not');
    const title = `${type}${inverse ? 'Not' : ''}Containing`;
    const prefix = PROMISE_PREFIX.exec(modifiers)?.[0];
    if (prefix) labels.set(matcher, prefix + title);
    else define(matcher, { sample: args[0], inverse, toString: () => title });
    return matcher;
  };
}

function define(owner: object, members: Record<string, unknown>): void {
  for (const [key, value] of Object.entries(members))
    Object.defineProperty(owner, key, { value, writable: true });
}
