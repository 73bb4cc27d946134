import type { Runner } from '../runner/runner.js';
import { BaseUrl } from './base-url.js';
import { install, uninstall, type Guard } from './intercept/registry.js';
import { createFake } from './resource-fake.js';
import { Blame } from './blame.js';
import type { ResourceFake } from './types.js';
import { stopper } from './wire.js';

const TOO_LATE =
  'useResourceFake was called inside a test or a hook, where it is too late to declare its own hooks. ' +
  'Call it at the top level of the file or of a describe, or use resourceFake(...).install() here.';

/**
 * The fake of a `useResourceFake` that is called while Vitest runs a test or a hook. No hook can install it, so the caller
 * must. Until then its requests are stopped, and if it is never put to use, its test or block fails.
 */
export function lateFake(baseUrl: unknown, options: unknown, runner: Runner): ResourceFake {
  if (!runner.failLate) throw new Error(TOO_LATE);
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

  runner.failLate((isCutShort) => {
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
