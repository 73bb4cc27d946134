import { AsyncLocalStorage } from 'node:async_hooks';
import { runInThisContext } from 'node:vm';
import { FAKE_STORAGE } from '../shared/symbols.js';

type Storage = AsyncLocalStorage<ReadonlyMap<object, unknown>>;

let storage: Storage | undefined;

/** It is kept outside a runner's sandbox: before Node 24, a storage for each test file would slow every promise. */
function processStorage(): Storage {
  const mainGlobal = runInThisContext('globalThis') as { [FAKE_STORAGE]?: Storage };
  return (mainGlobal[FAKE_STORAGE] ??= new AsyncLocalStorage());
}

/** A value that follows a call into the promises and timers that it starts. */
export class AsyncSlot<Value> {
  get(): Value | undefined {
    return storage?.getStore()?.get(this) as Value | undefined;
  }

  run<Result>(value: Value, call: () => Result): Result {
    storage ??= processStorage();
    return storage.run(new Map(storage.getStore()).set(this, value), call);
  }
}
