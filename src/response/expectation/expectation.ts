import { refuseFactory } from '../../compare/equality/factories.js';
import type { Part } from '../../compare/evaluate.js';
import { markerOf, type Marker } from '../../compare/marker.js';
import { checkKeys } from '../../compare/options.js';
import { secretsOf } from '../../secrets/in-http.js';
import { withoutKnownSecrets, withoutNamedSecrets } from '../../secrets/redact.js';
import type { Body } from '../body/body.js';
import { eitherKey } from '../either-key.js';
import { settingsOf, type ResponseOptions, type Settings } from '../options.js';
import { UNANSWERED, type Received } from '../received.js';
import { attempt, decided, Undecidable } from '../undecidable.js';
import { bodyPart } from './body.js';
import { expectCookies } from './cookies.js';
import { expectEvents, type EventsExpectation } from './events.js';
import { expectHandling } from './handling.js';
import { expectHeaders } from './headers.js';
import { refuseWrappedRegExp, textPattern, type PartSides } from './patterns.js';
import { expectRedirect } from './redirect.js';
import { statusPattern } from './status.js';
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

/** An expectation that has been found valid, before any response is looked at. */
export interface Expectation {
  readonly given: ResponseExpectation<unknown, GivenStatus>;
  readonly checks: readonly Check[];
  /** Those of the checks that need no body. */
  readonly head: readonly Check[];
  readonly needsBody: boolean;
  /** For events, unless another key needs the whole body. */
  readonly watch: EventsExpectation['watch'] | undefined;
  /** What only some responses carry. */
  readonly carried: readonly ('flash' | 'session' | 'route' | 'view')[];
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
  const add = <Prepared>(
    name: string,
    pattern: unknown,
    prepare: (pattern: unknown) => Prepared,
    sides: (prepared: Prepared, received: Received, body: () => Body) => PartSides,
  ): void => {
    if (pattern === undefined) return;
    const prepared = prepare(pattern);
    const part: Check['part'] = (received, body) => {
      const [expected, actual] = sides(prepared, received, body);
      return { name, expected, actual };
    };
    checks.push({ name, part });
  };

  add('status', eitherKey(given, 'status', 'code'), statusPattern, (pattern, received) => [
    pattern,
    answered(received).status,
  ]);
  add('redirectTo', given.redirectTo, expectRedirect, (compare, received) => compare(answered(received)));
  add('headers', given.headers, expectHeaders, (compare, { headers }) => compare(headers));
  add('cookies', given.cookies, expectCookies, (compare, { headers }) => compare(headers));
  const carried = (['route', 'view', 'flash', 'session'] as const).filter(
    (name) => given[name] !== undefined,
  );
  for (const name of carried) {
    if (name === 'route' || name === 'view')
      add(
        name,
        given[name],
        (pattern) => expectHandling(name, pattern),
        (compare, received) => compare(received[name]!()),
      );
    else add(name, given[name], refuseFactory, (_, received) => [given[name], decided(received[name])]);
  }
  const events = given.events === undefined ? undefined : expectEvents(given.events, settings.mode);
  const head = [...checks];
  if (events)
    checks.push({
      name: 'events',
      part: (received, body) => events.part(body(), () => headParts(received, { head })),
    });
  add(
    'text',
    given.text,
    (pattern) => textPattern(pattern, '"text"'),
    (pattern, _, body) => [pattern, body().text()],
  );

  // Last, since its differences can fill a report.
  const body = eitherKey(given, 'body', 'payload');
  const marker = markerOf(body);
  if (body !== undefined) checks.push(bodyCheck(marker ? marker.pattern : body, settings));
  const needsAll = body !== undefined || given.text !== undefined;
  const watch = needsAll ? undefined : events?.watch;
  return { given, checks, head, needsBody: needsAll || !!events, watch, carried, settings, marker };
}

/** The parts that need no body, as far as they can be judged. */
export function headParts(received: Received, { head }: Pick<Expectation, 'head'>): Part[] {
  const noBody = (): never => {
    throw new Undecidable('the body has not been read');
  };
  return head.flatMap(({ part }) => {
    const result = attempt(() => part(received, noBody));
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

function answered(received: Received): Received {
  if (received.isUnanswered) throw new Undecidable(UNANSWERED);
  return received;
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
