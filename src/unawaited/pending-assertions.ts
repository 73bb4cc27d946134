import { applyAmendments, replaceInError, type Amendment } from './amendments.js';

/** One promise in the chain that follows an async match. */
export interface ChainLink {
  readonly isFollowed: boolean;
  readonly failure: { error: unknown } | undefined;
  /** Never rejects. */
  readonly settled: Promise<void>;
}

/** The async matches that one test has started, and the failures that may yet be added to. */
export class PendingAssertions {
  private readonly open = new Set<ChainLink>();
  private readonly amendments: Amendment[] = [];

  /** `test` is the runner's record of a concurrent test. */
  constructor(readonly test?: object) {}

  /** A test that polls fails many times, and only the last few can be among its errors. */
  addAmendment(amendment: Amendment): void {
    this.amendments.push(amendment);
    if (this.amendments.length > 100) this.amendments.shift();
  }

  /** Takes the errors with which the test has ended. */
  async amend(errors: () => readonly unknown[]): Promise<void> {
    if (this.amendments.length > 0) await applyAmendments(this.amendments.splice(0), errors());
  }

  add(link: ChainLink): void {
    this.open.add(link);
    void link.settled.then(() => link.failure ?? this.open.delete(link));
  }

  /** Waits for every match, and throws the first failure that nobody was waiting for. */
  async settle(): Promise<void> {
    let failure: { error: unknown } | undefined;
    for (const link of this.open) {
      this.open.delete(link);
      if (!link.isFollowed) await link.settled;
      if (!link.isFollowed) failure ??= link.failure;
    }
    if (failure) throw withRemark(failure.error, 'This assertion was not awaited. Put `await` before it.');
  }
}

function withRemark(error: unknown, remark: string): unknown {
  const { message } = Object(error) as Partial<Error>;
  if (message) replaceInError(error, message, `${message}\n\n${remark}`);
  return error;
}
