import { refuseFactory } from '../../compare/equality/factories.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { leafRule } from '../../rules/define-rule.js';
import { shapesOf } from '../../rules/shapes.js';
import { statusOf } from '../received.js';
import { CLASSES, codeOf, type StatusClass } from '../status.js';
import type { SidesOf } from './patterns.js';

export function expectStatus(given: unknown): SidesOf {
  const pattern = statusPattern(given);
  return (received) => [pattern, statusOf(received)];
}

function statusPattern(status: unknown): unknown {
  refuseFactory(status);
  if (isMatcher(status)) {
    // No number equals a name, so `dontCare.not('error')` would pass everything.
    if (shapesOf(status).includes('string'))
      throw new TypeError(
        'A rule for the status sees a number, so it cannot hold a name or a class. Use numbers in it.',
      );
    return status;
  }
  if (typeof status === 'string' && Object.hasOwn(CLASSES, status)) {
    const digit = CLASSES[status as StatusClass];
    const label = status === `${digit}xx` ? status : `${digit}xx (${status})`;
    return leafRule('status', [label], (code) => Math.floor(Number(code) / 100) === digit, {
      label: () => label,
    });
  }
  const code = codeOf(
    status,
    "a rule such as dontCare.oneOf(200, 201), '2xx', 'success', 'redirect', 'missing', 'error', ",
  );
  if (code === status) return code;
  return leafRule('status', [status], (actual) => actual === code, {
    label: () => `${code} (${status as string})`,
  });
}
