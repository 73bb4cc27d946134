/** A describe block or a test, as jest-circus keeps it. */
export interface CircusEntry {
  children?: CircusEntry[];
  concurrent?: boolean;
  errors?: unknown[];
  failing?: boolean;
  invocations?: number;
  fn?: (this: unknown) => unknown;
  hooks?: CircusHook[];
}

export interface CircusHook {
  type: 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';
  fn: () => unknown;
}

interface CircusState {
  rootDescribeBlock?: CircusEntry;
  currentDescribeBlock?: CircusEntry;
  currentlyRunningTest?: CircusEntry | null;
  hasStarted?: boolean;
}

/** What Jest's runner knows of the current file, or `undefined` outside it. */
export function circusState(): CircusState | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    (symbol) => symbol.description === 'JEST_STATE_SYMBOL',
  );
  return key && (Reflect.get(globalThis, key) as CircusState);
}

/** The concurrent tests in a block, at any depth. Jest runs no hook around them. */
export function concurrentTests(block: CircusEntry | undefined): CircusEntry[] {
  const entries = new Set(block?.children);
  for (const { children } of entries) children?.forEach((child) => entries.add(child));
  return [...entries].filter((entry) => entry.concurrent);
}
