import { evaluateParts, type Part, type Verdict } from '../compare/evaluate.js';
import { Body } from './body/body.js';
import { EMPTY, type Content } from './body/content.js';
import { readingsOf } from './body/readings.js';
import { withBodyPattern, type Expectation } from './expectation/expectation.js';
import type { Received } from './received.js';
import { attempt, onlyUndecidable, Undecidable } from './undecidable.js';

/** An expectation held against a response. */
export interface ResponseMatch {
  readonly received: Received;
  readonly expectation: Expectation;
  /** On the parts that could be judged. */
  readonly verdict: Verdict;
  /** Why the others could not, by name. With any of these the assertion fails, and so does its negation. */
  readonly undecided: ReadonlyMap<string, Undecidable>;
  /** The body, or why there is none. `undefined` for a stream that the match did not need. */
  readonly body: () => Body | Undecidable | undefined;
  /** The body's pattern and value, as the engine saw them. */
  readonly bodyPart: Part | undefined;
  /** The match of the same response with another pattern for its body, or with none. */
  readonly withBody: (pattern: unknown) => ResponseMatch;
}

/** Whether every part could be judged, and matches. */
export function isMatch({ verdict, undecided }: ResponseMatch): boolean {
  return verdict.pass && undecided.size === 0;
}

const SESSION = 'a response of openSession() from';
const CARRIERS = {
  flash: `a stub that was given one does, or ${SESSION} an app with connect-flash or the option "expose"`,
  session: `a stub that was given one does, or ${SESSION} an app with express-session or the option "expose"`,
  route: `${SESSION} an Express, Fastify or Hono app does. Give the session the app, not its URL or its fetch`,
  view: `${SESSION} an Express app does. Give the session the app, not its URL`,
};

/** Gives a promise only if the expectation needs a body that is still a stream. */
export function matchResponse(
  given: Received,
  expectation: Expectation,
): ResponseMatch | Promise<ResponseMatch> {
  // A 205 may have no body. Node's parser lets one through all the same, and fetch drops it.
  const received = given.status === 205 && !given.isUnanswered ? { ...given, content: () => EMPTY } : given;
  for (const name of expectation.carried) {
    if (received[name] !== undefined) continue;
    throw new TypeError(`This response carries no ${name}. Only ${CARRIERS[name]}.`);
  }
  const content = expectation.needsBody ? attempt(received.content) : undefined;
  if (typeof content !== 'function') return matchReadings(received, expectation, content);
  return content({ ...expectation.settings, hasEnough: expectation.watch?.(received) })
    .catch(onlyUndecidable)
    .then((read) => matchContent(received, expectation, read));
}

/** If the client lost a detail that a part needs, each body that could have been sent is tried. They must all agree. */
function matchReadings(
  received: Received,
  expectation: Expectation,
  read: Content | Undecidable | undefined,
): ResponseMatch {
  const match = matchContent(received, expectation, read);
  if (match.undecided.size === 0 || !read || read instanceof Undecidable) return match;
  const all = readingsOf(read, received.headers).map((one) => matchContent(received, expectation, one, read));
  const agree = all.every(
    ({ undecided, verdict }) => undecided.size === 0 && verdict.pass === all[0]!.verdict.pass,
  );
  return (agree ? all[0] : undefined) ?? match;
}

/** `kept` is what the client kept. `read` is the same, or one reading of it. */
function matchContent(
  received: Received,
  expectation: Expectation,
  read: Content | Undecidable | undefined,
  kept = read,
): ResponseMatch {
  let opened: Body | Undecidable | undefined;
  const open = (): Body | Undecidable | undefined => {
    const content = read ?? attempt(received.content);
    if (typeof content === 'function') return undefined;
    if (content instanceof Undecidable) return content;
    return (opened ??= attempt(() => new Body(content, received.headers, expectation.settings)));
  };
  const requireBody = (): Body => {
    const body = open()!;
    if (body instanceof Body) return body;
    throw body;
  };

  const parts: Part[] = [];
  const undecided = new Map<string, Undecidable>();
  for (const { name, part } of expectation.checks) {
    const result = attempt(() => part(received, requireBody));
    if (result instanceof Undecidable) undecided.set(name, result);
    else parts.push(result);
  }
  const bodyPart = parts.find(({ name }) => name === 'body');
  const withBody = (pattern: unknown): ResponseMatch =>
    matchReadings(received, withBodyPattern(expectation, pattern), kept);
  const verdict = evaluateParts(parts);
  return { received, expectation, verdict, undecided, body: open, bodyPart, withBody };
}
