/** A recursive function that yields its calls in place of making them, and is given each result back. */
export type Task<Result> = Generator<Task<Result>, Result, Result>;

/** Runs a task on the heap, so that deep data cannot overflow the call stack. */
export function run<Result>(root: Task<Result>): Result {
  const stack = [root];
  let result: Result | undefined;
  for (let task = stack.at(-1); task; task = stack.at(-1)) {
    const next = task.next(result as Result);
    if (next.done) {
      result = next.value;
      stack.pop();
    } else stack.push(next.value);
  }
  return result as Result;
}
