import { withStackOf } from '../shared/errors.js';
import type { ChainLink } from './pending-assertions.js';

/**
 * A promise that knows whether anyone follows it. `await` calls `then` on a subclass, and so does a runner as it
 * turns a matcher's result into an error, so a failure that ends in a link with no follower is one that nobody saw.
 */
export class TrackedPromise<Value> extends Promise<Value> implements ChainLink {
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

/** Gives an error that the job throws the frames of the call site, less those of `asyncResult` and of the matcher. */
function throwingFrom<Result>(callSite: { stack?: string }, job: () => Result): Result {
  try {
    return job();
  } catch (error) {
    throw withStackOf(callSite, error, 2);
  }
}
