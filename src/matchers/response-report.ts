import { detailOf, type Difference } from '../compare/explain/difference.js';
import { clipText } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { formatDifferences } from '../report/format-differences.js';
import { listKeys } from '../report/hints/spelling.js';
import type { Style } from '../report/style.js';
import { Body } from '../response/body/body.js';
import { isMatch, type ResponseMatch } from '../response/match-response.js';
import type { Received } from '../response/received.js';
import { secretsOf } from '../secrets/in-http.js';
import { isSecretName } from '../secrets/names.js';
import {
  knownSecrets,
  searchableSecrets,
  WITHHELD,
  withhold,
  withholding,
  withoutUserInfo,
} from '../secrets/withhold.js';
import { isObject } from '../shared/objects.js';
import { addTo } from '../shared/tables.js';
import { reportOnMarkedResponse } from './auto-response.js';
import { isPage, readForReport, startOf, UNREAD_BODY } from './body-note.js';
import { eventsNote } from './events-note.js';
import type { Failure } from './matcher-result.js';

// In characters of up to three bytes. With these, all that surrounds the differences stays under 4 KB.
const MAX_URL = 200;
const MAX_REASON = 260;

/** The whole report on a response: what was asked of whom, what differs, and what could not be judged. */
export function reportOn(match: ResponseMatch, style: Style): Failure {
  const { marker } = match.expectation;
  return marker
    ? reportOnMarkedResponse(marker, match, (shown) => reportOnParts(shown, style))
    : reportOnParts(match, style);
}

function reportOnParts(match: ResponseMatch, style: Style): Failure {
  const secrets = searchableSecrets([...knownSecrets(), ...secretsOf(match.received)]);
  return withholding({ known: secrets }, () => {
    const { received, verdict } = match;
    const head = style.place(
      `${requestLine(received.method, received.url) || 'The server'} ${received.isUnanswered ? 'has not answered' : `answered ${received.status}`}`,
    );
    if (isMatch(match)) return { text: `${head}\n\n${reportMatch(match, style)}` };

    const differences = verdict.differences();
    const report = differences.length > 0 ? formatDifferences(differences, style) : undefined;
    const opened = match.body();
    const body = opened instanceof Body ? opened : undefined;
    const events = eventsNote(match, body, differences);
    const notes = [
      ...reasonsOf(match).map(([names, reason]) => `${style.place(names)} cannot be judged: ${reason}.`),
      ...namesPresent(received, differences),
      body && readingOf(body, differences),
      events || (body && isWorthShowing(body, match, differences) && startOf(body)),
      !opened && UNREAD_BODY,
    ];
    return {
      text: [head, report?.text, notes.filter(Boolean).join('\n')].filter(Boolean).join('\n\n'),
      sides: report?.sides,
      later: opened ? undefined : { line: UNREAD_BODY, replacement: () => readForReport(received, secrets) },
    };
  });
}

/** Such as `GET http://127.0.0.1:4000/users`, safe for a terminal and without credentials. */
export function requestLine(method: string | undefined, url: string | undefined): string {
  return clipText(
    [method?.toUpperCase(), url && withhold(withoutUserInfo(url))].filter(Boolean).join(' '),
    MAX_URL,
  );
}

function isWorthShowing(
  body: Body,
  { received, undecided }: ResponseMatch,
  differences: readonly Difference[],
): boolean {
  const isAbout = (...names: string[]): boolean =>
    differences.some(({ path }) => names.includes(path[0] as string));
  if (isAbout('status', 'redirectTo', 'events') || undecided.size > 0) return true;
  // What a redirect says in its body is of no use, unless that is what was asked about.
  const isRedirect = received.status >= 300 && received.status < 400;
  return (isAbout('body', 'text') || !(isRedirect || body.isEmpty)) && !showsBody(differences, body);
}

/** Whether the differences print the start of the body: as one value, or as all of its few fields. */
function showsBody(differences: readonly Difference[], body: Body): boolean {
  if (isPage(body)) return false;
  const inBody = differences.slice(0, 10).filter(({ path }) => path[0] === 'body' || path[0] === 'text');
  const whole = inBody.find(({ path }) => path.length === 1);
  // Of two long texts, only the part that differs is printed.
  if (whole)
    return (
      typeof whole.actual !== 'string' ||
      typeof whole.expected !== 'string' ||
      (whole.actual.length <= 160 && !whole.actual.trim().includes('\n'))
    );
  const container = inBody[0]?.path.length === 2 ? detailOf(inBody[0]).place?.container.actual : undefined;
  const isShown = (key: string): boolean =>
    inBody.some(({ path, kind }) => kind !== 'missing' && path.length === 2 && String(path[1]) === key);
  return isObject(container) && !Array.isArray(container) && Object.keys(container).every(isShown);
}

/** For a header or cookie that is missing, the names of those that are there. */
function namesPresent({ headers }: Received, differences: readonly Difference[]): string[] {
  const lacks = (part: string): boolean =>
    differences.some(({ path, kind }) => kind === 'missing' && path.length === 2 && path[0] === part);
  const cookies = (headers.get('set-cookie') ?? []).map((line) => line.split('=', 1)[0]!.trim());
  const names = { headers: [...headers.keys()], cookies };
  return Object.entries(names)
    .filter(([part]) => lacks(part))
    .map(([part, all]) =>
      all.length > 0
        ? clipText(`The response's ${part}: ${listKeys(all, 25)}`, 400)
        : `The response has no ${part}.`,
    );
}

/** `body` and `text` often fail for one reason, which is given once. */
function reasonsOf({ undecided }: ResponseMatch): [names: string, reason: string][] {
  const names = new Map<string, string[]>();
  undecided.forEach(({ message }, name) => addTo(names, message, name));
  return [...names].map(([reason, all]) => [all.join(' and '), clipText(withhold(reason), MAX_REASON)]);
}

/** Why a pattern met bytes or text, where it may have been written for something else. */
function readingOf(body: Body, differences: readonly Difference[]): string | undefined {
  const whole = differences.find(({ path }) => path.length === 1 && path[0] === 'body');
  if (!whole || !ArrayBuffer.isView(whole.actual) || ArrayBuffer.isView(whole.expected)) return undefined;
  return body.type
    ? `The body was read as bytes, since its Content-Type is ${clipText(body.type.essence, 80)}. "text" decodes it.`
    : 'The body was read as bytes, since it has no valid Content-Type and is not UTF-8 text.';
}

/** Under `.not`. No value is the difference here, so no credential is printed. */
function reportMatch({ expectation }: ResponseMatch, style: Style): string {
  const lines = Object.entries(expectation.given).map(([key, pattern]: [string, unknown]) => {
    const hide = ([name, value]: [string, unknown]): [string, unknown] =>
      key === 'cookies' || isSecretName(name) ? [name, WITHHELD] : [name, value];
    const isByName = key === 'headers' || key === 'cookies';
    const shown = isByName ? Object.fromEntries(Object.entries(pattern as object).map(hide)) : pattern;
    return `  ${key}: ${style.expected(printValue(shown, style.width))}`;
  });
  return ['The response matches, but must not.', ...lines].join('\n');
}
