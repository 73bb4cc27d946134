// Bun's asymmetric matchers are native objects with no fields, and most have no methods. This gives them the members
// that Jest's have, which is all that the engine knows of a matcher.

declare const Bun: { inspect(value: unknown): string };

interface Context {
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

/** Bun gives its `equals` and its testers only to a running matcher. Call this before `toDeepMatch` is registered. */
export function contextReader(expect: BunExpect): () => Context {
  let context: Context;
  expect.extend({
    toDeepMatch(this: Context) {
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

export function adaptAsymmetricMatchers(expect: BunExpect, readContext: () => Context): void {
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
