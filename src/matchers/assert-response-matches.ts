import { checkKeys } from '../compare/options.js';
import { styleOf } from '../report/style.js';
import { contentOf, EMPTY, type Content } from '../response/body/content.js';
import { expectationOf } from '../response/expectation/expectation.js';
import type { ResponseExpectation } from '../response/expectation/types.js';
import { headerMapOf, type HeadersInput } from '../response/headers.js';
import { isMatch, matchResponse, type ResponseMatch } from '../response/match-response.js';
import type { ResponseOptions } from '../response/options.js';
import type { Received } from '../response/received.js';
import { Undecidable } from '../response/undecidable.js';
import { checkArgument } from '../rules/arguments.js';
import { isObject } from '../shared/objects.js';
import { AssertionError } from './assertion-error.js';
import { observeResponse } from './auto-response.js';
import { reportOn } from './response-report.js';

/**
 * A response in loose parts, and what is expected of it.
 *
 * @example
 * const parts: ResponseParts = { expected: { status: 200 }, responseCode: 200, responseHeaders: {} };
 */
export interface ResponseParts {
  /** For the report. */
  method?: string | undefined;
  /** For the report. A whole URL also lets `redirectTo` tell relative from absolute spellings. */
  path?: string | undefined;
  expected: ResponseExpectation;
  responseCode: number;
  responseHeaders: HeadersInput;
  /** The body as it was sent. */
  responseBody?: string | ArrayBuffer | ArrayBufferView | null | undefined;
  /** What `body` is held against, in place of parsing `responseBody`. */
  parsedBody?: unknown;
  responseFlash?: unknown;
}

const KEYS = [
  'method',
  'path',
  'expected',
  'responseCode',
  'responseHeaders',
  'responseBody',
  'parsedBody',
  'responseFlash',
];

/**
 * `toMatchResponse` for loose parts and without a runner: throws an `AssertionError` with the same report.
 *
 * @example
 * assertResponseMatches({
 *   expected: { status: 'created', body: { id: dontCare } },
 *   responseCode: 201,
 *   responseHeaders: { 'content-type': 'application/json' },
 *   responseBody: '{"id":1}',
 * });
 */
export function assertResponseMatches(parts: ResponseParts, options?: ResponseOptions): void {
  checkKeys(parts, KEYS, 'assertResponseMatches() key');
  const { method, path, expected, responseCode: status, responseHeaders, responseFlash: flash } = parts;
  const expectation = expectationOf(expected, options);
  checkArgument(Number.isInteger(status), '"responseCode"', 'a whole number', status);
  for (const [name, text] of Object.entries({ method, path }))
    checkArgument(text === undefined || typeof text === 'string', `"${name}"`, 'a string', text);
  // Left out, they would make every header look absent.
  const needsHeaders = responseHeaders !== undefined || expected.headers || expected.cookies;
  if (needsHeaders && !isObject(responseHeaders))
    throw new TypeError('"responseHeaders" must be an object of names and values.');

  const content = contentOfParts(parts);
  const received: Received = {
    status,
    method,
    url: path,
    flash,
    headers: headerMapOf(responseHeaders),
    content: () => {
      if (content) return content;
      throw new Undecidable('neither responseBody nor parsedBody was given');
    },
  };
  assertMatch(matchResponse(received, expectation) as ResponseMatch, assertResponseMatches);
}

function contentOfParts({ responseBody, parsedBody }: ResponseParts): Content | undefined {
  const source = responseBody === null ? EMPTY : contentOf(responseBody, 'maybe');
  if (!source && responseBody !== undefined)
    throw new TypeError('"responseBody" must be a string or bytes. Give a parsed value as "parsedBody".');
  return parsedBody === undefined
    ? source
    : { parsed: parsedBody, source, keepText: 'Give responseBody too' };
}

/** Throws a failure's report as an error whose stack starts at `thrower`. */
export function assertMatch(given: ResponseMatch, thrower: (...args: never[]) => unknown): void {
  const match = observeResponse(given);
  if (!isMatch(match)) throw new AssertionError(reportOn(match, styleOf()), thrower);
  match.verdict.commit();
}
