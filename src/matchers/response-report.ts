import type { Difference } from '../compare/explain/difference.js';
import { count, escapeText } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { formatDifferences } from '../report/format-diff.js';
import type { Style } from '../report/style.js';
import type { Body } from '../response/body/body.js';
import type { ResponseMatch } from '../response/match-response.js';
import type { Received } from '../response/received.js';
import { SECRET_HEADERS, withoutSecrets, withoutUserInfo } from '../response/secrets.js';
import { attempt, Undecidable } from '../response/undecidable.js';

// In characters of up to three bytes. With these, all that surrounds the differences stays under 3 KB.
const MAX_URL = 200;
const MAX_REASON = 260;
const MAX_START = 400;

/** The whole report on a response: what was asked of whom, what differs, and what could not be judged. */
export function reportOn(match: ResponseMatch, style: Style): string {
  const { received, verdict, undecided } = match;
  const head = style.place(headOf(received));
  if (verdict.pass && undecided.size === 0) return `${head}\n\n${reportMatch(match, style)}`;

  const differences = verdict.differences();
  const isAbout = (...names: string[]): boolean =>
    differences.some(({ path }) => names.includes(path[0] as string));
  const showsBody = isAbout('status', 'redirectTo') || undecided.has('body') || undecided.has('text');
  const body = showsBody || isAbout('body') ? match.body() : undefined;
  const notes = [
    ...reasonsOf(match).map(([names, reason]) => `${style.place(names)} cannot be judged: ${reason}.`),
    body && (showsBody ? startOf(body, received) : readingOf(body, differences)),
  ];
  return [
    head,
    differences.length > 0 && formatDifferences(differences, style),
    notes.filter(Boolean).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Such as `GET http://127.0.0.1:4000/users`, safe for a terminal. */
export function requestLine(method: string | undefined, url: string | undefined): string {
  return clip([method?.toUpperCase(), url && withoutUserInfo(url)].filter(Boolean).join(' '), MAX_URL);
}

function headOf(received: Received): string {
  const { method, url, status } = received;
  return `${requestLine(method, url && withoutSecrets(url, received)) || 'The server'} answered ${status}`;
}

function clip(text: string, room: number): string {
  const safe = escapeText(text.slice(0, room + 1));
  return safe.length > room ? `${safe.slice(0, room)}…` : safe;
}

/** `body` and `text` often fail for one reason, which is given once. */
function reasonsOf({ undecided }: ResponseMatch): [names: string, reason: string][] {
  const names = new Map<string, string[]>();
  undecided.forEach(({ message }, name) => names.set(message, [...(names.get(message) ?? []), name]));
  return [...names].map(([reason, all]) => [all.join(' and '), clip(reason, MAX_REASON)]);
}

function startOf(body: Body, received: Received): string | undefined {
  if (body.isEmpty) return 'The body is empty.';
  const text = attempt(() => {
    if (body.byClient) return printValue(body.byClient.parsed, 4 * MAX_START);
    return body.format === 'bytes'
      ? `${count(body.bytes().length, 'byte')} of ${body.type!.essence}`
      : body.looseText();
  });
  if (text instanceof Undecidable) return undefined;
  const shown = withoutSecrets(text.slice(0, 100 * MAX_START), received)
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();
  return `The body${shown.length > MAX_START ? ' starts' : ''}: ${clip(shown, MAX_START)}`;
}

/** Why a pattern met bytes or text, where it may have been written for something else. */
function readingOf(body: Body, differences: readonly Difference[]): string | undefined {
  const whole = differences.find(({ path }) => path.length === 1 && path[0] === 'body');
  if (!whole || !ArrayBuffer.isView(whole.actual) || ArrayBuffer.isView(whole.expected)) return undefined;
  return body.type
    ? `The body was read as bytes, since its Content-Type is ${clip(body.type.essence, 80)}. "text" decodes it.`
    : 'The body was read as bytes, since it has no valid Content-Type and is not UTF-8 text.';
}

/** Under `.not`. No value is the difference here, so no credential is printed. */
function reportMatch({ expectation, received }: ResponseMatch, style: Style): string {
  const lines = Object.entries(expectation.given).map(([key, pattern]: [string, unknown]) => {
    const isSecret = (name: string): boolean =>
      key === 'cookies' || SECRET_HEADERS.includes(name.toLowerCase());
    const shown =
      key === 'headers' || key === 'cookies'
        ? Object.fromEntries(
            Object.entries(pattern as object).map(([name, value]) => [
              name,
              isSecret(name) ? '[withheld]' : value,
            ]),
          )
        : pattern;
    return `  ${key}: ${style.expected(withoutSecrets(printValue(shown, style.width), received))}`;
  });
  return ['The response matches, but must not.', ...lines].join('\n');
}
