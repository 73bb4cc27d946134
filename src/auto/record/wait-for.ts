import { stackAbove } from './call-site.js';
import { isRecording } from './recorder.js';

type WaitFor = (callback: () => unknown, ...rest: unknown[]) => unknown;

// As the module loads, which is before any test can call `vi.waitFor`.
const waiting = isRecording ? followVitestWaitFor() : undefined;

/** After an `await` the stack no longer shows `vi.waitFor`, so its callbacks get an async context. */
function followVitestWaitFor(): { getStore(): true | undefined } | undefined {
  const { vi } = (Reflect.get(globalThis, '__vitest_index__') ?? {}) as { vi?: { waitFor: WaitFor } };
  if (!vi) return undefined;
  const context = new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)<true>();
  const { waitFor } = vi;
  vi.waitFor = (callback, ...rest) => waitFor(() => context.run(true, callback), ...rest);
  return context;
}

/** Whether the running code is in a callback of `waitFor`. Only under the update command. */
export function isInWaitFor(): boolean {
  // The `waitFor` of Vitest and of Testing Library both call back from a function of this name.
  return waiting?.getStore() ?? /^ +at (\S+\.)?checkCallback /m.test(stackAbove(isInWaitFor, 30));
}
