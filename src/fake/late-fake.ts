import { BaseUrl } from './base-url.js';
import { install, uninstall, type Guard } from './intercept/registry.js';
import { createFake } from './resource-fake.js';
import { Blame } from './scope/blame.js';
import { TOO_LATE } from './scope/follow-scope.js';
import { atEndOfCurrent } from './scope/vitest.js';
import type { ResourceFake } from './types.js';
import { stopper } from './wire.js';

/**
 * The fake of a `useResourceFake` that is called while Vitest runs a test or a hook. No hook can install it, so the caller
 * must. Until then its requests are stopped, and if it is never put to use, its test or block fails.
 */
export function lateFake(baseUrl: unknown, options: unknown): ResourceFake {
  // Made now, so that its stack leads to the call.
  const unused = new Error(`${TOO_LATE} Nothing installed this fake.`);
  const base = new BaseUrl(baseUrl);
  const blame = new Blame();
  const owner = {};
  let isUsed = false;

  const guard: Guard = {
    stopperFor: (url) =>
      base.covers(url) || base.placeholderThatFits(url) !== undefined
        ? stopper(`it is not installed. ${TOO_LATE}`, blame.reporter())
        : undefined,
  };
  const { fake } = createFake(baseUrl, options, {
    onRequest: () => blame.reporter(),
    onCheck: (find) => blame.checkAtEnd(find),
    onListen: () => (isUsed = true),
    onInstall() {
      isUsed = true;
      uninstall(guard);
    },
  });

  atEndOfCurrent((isCutShort) => {
    uninstall(guard);
    const error = blame.endTest(owner, isCutShort);
    blame.endScope();
    if (error) throw error;
  });
  blame.startTest(owner);
  blame.checkAtEnd(() => (isUsed ? undefined : unused));
  install(guard);
  return fake;
}
