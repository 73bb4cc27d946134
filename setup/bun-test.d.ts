// What the Bun entry uses of `bun:test`, so that the package builds without Bun's types. This file is not published.
declare module 'bun:test' {
  type Hook = import('../src/runner/runner.js').DeclareHook;

  export const beforeAll: Hook, beforeEach: Hook, afterEach: Hook, afterAll: Hook;
  export const aroundEach: (
    callback: (run: () => Promise<void>, context: { task: { concurrent?: boolean } }) => Promise<void>,
  ) => void;
  export const expect: import('../src/runner/bun.js').BunExpect;
}
