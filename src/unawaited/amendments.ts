/** What is to be added to a failure after its test, if the test fails with it. */
export interface Amendment {
  /** The report, by which the error is known. */
  readonly text: string;
  /** For a runner that could not be given them at once. */
  readonly sides?: { readonly actual: string; readonly expected: string } | undefined;
  /** A line of the report, and what gives the text that takes its place. */
  readonly later?: { readonly line: string; readonly replacement: () => Promise<string> } | undefined;
}

/** Changes the errors that a test ended with. Of the amendments with one text, the last belongs to the last error. */
export async function applyAmendments(amendments: Amendment[], errors: readonly unknown[]): Promise<void> {
  for (const error of errors.toReversed()) {
    const { message } = Object(error) as Partial<Error>;
    const index = amendments.findLastIndex(
      ({ text }) => typeof message === 'string' && message.includes(text),
    );
    if (index < 0) continue;
    const [{ sides, later }] = amendments.splice(index, 1) as [Amendment];
    const { matcherResult } = error as { matcherResult?: object };
    if (sides && !matcherResult) Object.assign(error as object, sides, { showDiff: false });
    if (!later) continue;
    const replacement = await later.replacement();
    for (const owner of [error, matcherResult]) replaceInError(owner, later.line, replacement);
  }
}

/** A runner prints the stack, which starts with the message as it was when the error was made. */
export function replaceInError(error: unknown, old: string, replacement: string): void {
  for (const key of ['stack', 'message']) {
    const text: unknown = Reflect.get(Object(error) as object, key);
    if (typeof text === 'string')
      Reflect.set(
        error as object,
        key,
        text.replace(old, () => replacement),
      );
  }
}
