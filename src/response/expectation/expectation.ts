import { refuseFactory } from '../../compare/equality/factories.js';
import type { Part } from '../../compare/evaluate.js';
import { markerOf, type Marker } from '../../compare/marker.js';
import { checkKeys } from '../../compare/options.js';
import { secretsOf } from '../../secrets/in-http.js';
import { withoutKnownSecrets, withoutNamedSecrets } from '../../secrets/withhold.js';
import type { Body } from '../body/body.js';
import type { HasEnough } from '../body/content.js';
import { eitherKey } from '../either-key.js';
import { settingsOf, type ResponseOptions, type Settings } from '../options.js';
import type { Received } from '../received.js';
import { attempt, Undecidable } from '../undecidable.js';
import { bodyPart } from './body.js';
import { CARRIED, expectCarried, type Carried } from './carried.js';
import { expectCookies } from './cookies.js';
import { eventsPart, expectEvents, watchEvents } from './events.js';
import { expectHeaders } from './headers.js';
import { refuseWrappedRegExp, textPattern, type SidesOf } from './patterns.js';
import { expectRedirect } from './redirect.js';
import { expectStatus } from './status.js';
import type { GivenStatus, ResponseExpectation } from './types.js';

const KEYS = [
  'status',
  'code',
  'headers',
  'body',
  'payload',
  'text',
  'cookies',
  'redirectTo',
  'flash',
  'session',
  'events',
  'route',
  'view',
];

/** One key of an expectation. `part` throws `Undecidable` where it cannot be judged. */
export interface Check {
  readonly name: string;
  readonly part: (received: Received, body: () => Body) => Part;
}

type HeadPart = (received: Received) => Part;

/** An expectation that has been found valid, before any response is looked at. */
export interface Expectation {
  readonly given: ResponseExpectation<unknown, GivenStatus>;
  readonly checks: readonly Check[];
  readonly needsBody: boolean;
  /** For events, unless another key needs the whole body. */
  readonly watch: ((received: Received) => HasEnough) | undefined;
  readonly carried: readonly Carried[];
  readonly settings: Settings;
  /** Set if the body is an `auto`. Its check has the pattern inside. */
  readonly marker: Marker | undefined;
}

/** Throws a TypeError for every misuse that can be seen without a response. */
export function expectationOf(
  given: ResponseExpectation<unknown, GivenStatus>,
  options?: ResponseOptions,
): Expectation {
  refuseFactory(given);
  checkKeys(given, KEYS, 'expectation key');
  refuseVacuous(given);
  const settings = settingsOf(options);
  const checks: Check[] = [];
  const head: HeadPart[] = [];
  const add = (name: string, pattern: unknown, expect: (pattern: unknown) => SidesOf): void => {
    if (pattern === undefined) return;
    const sidesOf = expect(pattern);
    const part: HeadPart = (received) => {
      const [expected, actual] = sidesOf(received);
      return { name, expected, actual };
    };
    head.push(part);
    checks.push({ name, part });
  };

  add('status', eitherKey(given, 'status', 'code'), expectStatus);
  add('redirectTo', given.redirectTo, expectRedirect);
  add('headers', given.headers, expectHeaders);
  add('cookies', given.cookies, expectCookies);
  const carried = CARRIED.filter((name) => given[name] !== undefined);
  for (const name of carried) add(name, given[name], (pattern) => expectCarried(name, pattern));
  const events = given.events === undefined ? undefined : expectEvents(given.events, settings.mode);
  if (events)
    checks.push({
      name: 'events',
      part: (received, body) => eventsPart(events, () => partsOf(head, received), body()),
    });
  if (given.text !== undefined) {
    const expected = textPattern(given.text, '"text"');
    checks.push({ name: 'text', part: (_, body) => ({ name: 'text', expected, actual: body().text() }) });
  }

  // Last, since its differences can fill a report.
  const body = eitherKey(given, 'body', 'payload');
  const marker = markerOf(body);
  if (body !== undefined) checks.push(bodyCheck(marker ? marker.pattern : body, settings));
  const needsAll = body !== undefined || given.text !== undefined;
  const watch: Expectation['watch'] =
    events && !needsAll
      ? (received) => watchEvents(events, () => partsOf(head, received), settings)
      : undefined;
  return { given, checks, needsBody: needsAll || !!events, watch, carried, settings, marker };
}

/** The parts that need no body, as far as they can be judged. */
function partsOf(head: readonly HeadPart[], received: Received): Part[] {
  return head.flatMap((part) => {
    const result = attempt(() => part(received));
    return result instanceof Undecidable ? [] : [result];
  });
}

/** The same expectation with another pattern for its body, or with none. */
export function withBodyPattern(expectation: Expectation, pattern: unknown): Expectation {
  const checks = expectation.checks.filter(({ name }) => name !== 'body');
  if (pattern !== undefined) checks.push(bodyCheck(pattern, expectation.settings));
  return { ...expectation, checks, marker: undefined };
}

function bodyCheck(pattern: unknown, { mode }: Settings): Check {
  refuseFactory(pattern);
  refuseWrappedRegExp(pattern, '"body"');
  return {
    name: 'body',
    part: (received, body) =>
      bodyPart(pattern, body(), mode, (text) =>
        withoutNamedSecrets(withoutKnownSecrets(text, secretsOf(received))),
      ),
  };
}

/** A check that is dropped in silence passes every response. */
function refuseVacuous(given: ResponseExpectation<unknown, GivenStatus>): void {
  const entries = Object.entries(given);
  const blank = entries.find(([, pattern]) => pattern === undefined);
  if (blank) {
    throw new TypeError(
      `The expectation's "${blank[0]}" is undefined, so it would check nothing. Give a pattern, or leave the key out.`,
    );
  }
  const isEmpty = ([key, pattern]: [string, unknown]): boolean =>
    (key === 'headers' || key === 'cookies') && Object.keys(pattern ?? {}).length === 0;
  if (entries.every(isEmpty))
    throw new TypeError(`The expectation is empty, so every response would match. Use: ${KEYS.join(', ')}.`);
}
