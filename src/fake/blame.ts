import type { TestInfo } from '../runner/runner.js';
import { AsyncSlot } from './async-slot.js';
import { show } from './checks.js';

/** An error, and the tests that may have caused it. There are none for a `beforeAll` or an `afterAll`. */
interface Finding {
  error: Error;
  suspects: readonly TestInfo[];
}

interface EndCheck {
  find: () => Error | undefined;
  suspects: readonly TestInfo[];
}

function withNote(error: Error, note: string): Error {
  return new Error(`${error.message}\n${note}`, 'cause' in error ? { cause: error.cause } : undefined);
}

function namesOf(tests: readonly TestInfo[]): string {
  const names = tests.flatMap(({ name }) => (name === undefined ? [] : show(name)));
  return names.length > 0 ? ` (${names.join(' or ')})` : '';
}

function explained({ error, suspects }: Finding): Error {
  if (suspects.length === 1) return error;
  return withNote(
    error,
    suspects.length === 0
      ? 'The request was sent outside a test, such as in a beforeAll or an afterAll.'
      : `A concurrent test may be the cause: the fake cannot tell which one it was${namesOf(suspects)}.`,
  );
}

/** Decides which test an error of the fake fails. A reset keeps the errors, or a hook that resets would hide them. */
export class Blame {
  private readonly running = new Set<TestInfo>();
  private readonly caller = new AsyncSlot<TestInfo>();
  private findings: Finding[] = [];
  private checks: EndCheck[] = [];
  /** The errors whose tests have ended. They fail the scope, as the test that is running is not their cause. */
  private readonly late: Error[] = [];
  private isOver = false;

  get isTestRunning(): boolean {
    return this.running.size > 0;
  }

  startTest(test: TestInfo): void {
    this.isOver = false;
    this.running.add(test);
  }

  run<Result>(test: TestInfo, body: () => Result): Result {
    return test.isConcurrent ? this.caller.run(test, body) : body();
  }

  /** Notes who is sending a request now, and gives the function that takes its errors. */
  reporter(): (error: Error) => void {
    const suspects = this.suspects();
    return (error) => {
      const isLate = suspects.length > 0 && !this.isAnyRunning(suspects);
      const note = `The request is from an earlier test${namesOf(suspects)}, which ended before it was answered.`;
      if (this.isOver) process.emitWarning((isLate ? withNote(error, note) : error).message);
      else if (isLate) this.late.push(withNote(error, note));
      else this.findings.push({ error, suspects });
    };
  }

  /** Has `find` look for an error when the calling test ends. */
  checkAtEnd(find: EndCheck['find']): void {
    const suspects = this.suspects();
    if (this.isAnyRunning(suspects)) this.checks.push({ find, suspects });
  }

  /** The error that fails this test. One that failed or was skipped on its way may leave its checks unmet. */
  endTest(test: TestInfo, isCutShort: boolean): Error | undefined {
    this.running.delete(test);
    const own = this.findings.filter(({ suspects }) => suspects.length === 0 || suspects.includes(test));
    this.findings = this.findings.filter((finding) => !own.includes(finding));
    const due = this.checks.filter(({ suspects }) => !this.isAnyRunning(suspects));
    this.checks = this.checks.filter((check) => !due.includes(check));
    for (const { find, suspects } of isCutShort ? [] : due) {
      const error = find();
      if (error) own.push({ error, suspects });
    }
    return own[0] && explained(own[0]);
  }

  /** The error that fails the scope. Any later one can only be a warning. */
  endScope(): Error | undefined {
    this.isOver = true;
    this.running.clear();
    this.checks = [];
    return [...this.findings.splice(0).map(explained), ...this.late.splice(0)][0];
  }

  private suspects(): TestInfo[] {
    const caller = this.caller.get();
    return caller ? [caller] : [...this.running];
  }

  private isAnyRunning(tests: readonly TestInfo[]): boolean {
    return tests.some((test) => this.running.has(test));
  }
}
