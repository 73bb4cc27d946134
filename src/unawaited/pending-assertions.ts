/** One promise in the chain that follows an async match. */
export interface ChainLink {
  readonly isFollowed: boolean;
  readonly failure: { error: unknown } | undefined;
  /** Never rejects. */
  readonly settled: Promise<void>;
}

export interface RunnerHooks {
  currentAssertions(): PendingAssertions;
}

/** The async matches that one test has started. */
export class PendingAssertions {
  private readonly open = new Set<ChainLink>();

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
  const { message, stack } = Object(error) as Partial<Error>;
  if (typeof message !== 'string') return error;
  const longer = `${message}\n\n${remark}`;
  Reflect.set(error as object, 'message', longer);
  if (message !== '' && stack?.includes(message))
    Reflect.set(
      error as object,
      'stack',
      stack.replace(message, () => longer),
    );
  return error;
}
