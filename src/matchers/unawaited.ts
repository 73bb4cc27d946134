import type { MatcherContext } from './context.js';
import { HOOKS, type RunnerHooks, type ChainLink } from './ledger.js';

/**
 * A promise that knows whether anyone follows it. `await` calls `then` on a subclass, and so does a runner as it
 * turns a matcher's result into an error, so a failure that ends in a link with no follower is one that nobody saw.
 */
class TrackedPromise<Value> extends Promise<Value> implements ChainLink {
  isFollowed = false;
  failure: { error: unknown } | undefined;
  readonly settled: Promise<void>;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  constructor(
    source: Promise<Value>,
    private readonly onLink: (link: ChainLink) => void,
    private readonly callSite?: { stack?: string },
  ) {
    super((resolve, reject) => void source.then(resolve, reject));
    this.settled = super.then(
      () => {},
      (error: unknown) => void (this.failure = { error }),
    );
    onLink(this);
  }

  override then<Next = Value, Rescue = never>(
    onFulfilled?: ((value: Value) => Next | PromiseLike<Next>) | null,
    onRejected?: ((reason: unknown) => Rescue | PromiseLike<Rescue>) | null,
  ): Promise<Next | Rescue> {
    this.isFollowed = true;
    const { callSite } = this;
    const next =
      callSite && onFulfilled
        ? (value: Value) => throwingFrom(callSite, () => onFulfilled(value))
        : onFulfilled;
    return new TrackedPromise(super.then(next, onRejected), this.onLink);
  }
}

/** Makes the failure of an async matcher fail its own test, even if nobody awaits it. */
export function watch<Result>(
  result: Promise<Result>,
  context: MatcherContext = {},
  callSite?: Error,
): Promise<Result> {
  const pending = (Reflect.get(globalThis, HOOKS) as RunnerHooks | undefined)?.currentAssertions();
  if (pending) return new TrackedPromise(result, (link) => pending.add(link), callSite);
  return context.dontThrow && context.suppressedErrors
    ? requireAwait(result, context.suppressedErrors)
    : result;
}

/** What an async matcher returns. A runner reads `pass` off the promise only in an asymmetric matcher, which cannot wait. */
export function asyncResult<Result>(
  result: Promise<Result>,
  context: MatcherContext,
  refusal: string,
): Promise<Result> {
  // Jest notes the user's line by itself. Vitest makes its error later, when that line is off the stack.
  const callSite = context.dontThrow ? undefined : new Error();
  return Object.defineProperty(watch(result, context, callSite), 'pass', {
    get() {
      throw new TypeError(`expect.${refusal}. Use it on \`await expect(...)\`.`);
    },
  });
}

/** The links that Jest itself adds to a matcher's promise, and that promise. */
const JEST_LINKS = 3;

/** Without hooks nothing can wait for the verdict, so Jest is told that the test fails until the match is awaited. */
function requireAwait<Result>(result: Promise<Result>, suppressedErrors: Error[]): Promise<Result> {
  const error = new Error(
    'An async assertion was not awaited, so its result is unknown. Put `await` before it. ' +
      "(With 'kobold-matchers/jest' in setupFilesAfterEnv, the test waits for it.)",
  );
  let links = 0;
  // An `await` follows a promise one microtask later.
  void Promise.resolve()
    .then()
    .then()
    .then(() => links > JEST_LINKS || suppressedErrors.push(error));
  return new TrackedPromise(result, () => {
    if (++links > JEST_LINKS && suppressedErrors.includes(error))
      suppressedErrors.splice(suppressedErrors.indexOf(error), 1);
  });
}

/** Gives an error that the job throws the frames of the call site, less those of `asyncResult` and of the matcher. */
function throwingFrom<Result>(callSite: { stack?: string }, job: () => Result): Result {
  try {
    return job();
  } catch (error) {
    const frames = callSite.stack?.split('\n').slice(3) ?? [];
    if (error instanceof Error && frames.length > 0)
      error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
    throw error;
  }
}
