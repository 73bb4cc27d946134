import { clipText, count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { Body } from '../response/body/body.js';
import type { Content } from '../response/body/content.js';
import type { Received } from '../response/received.js';
import { attempt, Undecidable } from '../response/undecidable.js';
import { withhold, withholding } from '../secrets/withhold.js';
import { messageOf } from '../shared/errors.js';
import { looksLikePage } from '../shared/html-page.js';
import { loadHtmlParser, type HtmlNode } from '../shared/libraries.js';
import { isObject } from '../shared/objects.js';

// In characters of up to three bytes.
const MAX_START = 400;
const MAX_ERRORS = 250;
/** For reading a body only to show it. The test has failed by then, and must not wait long. */
const LATE_LIMITS = { maxBodyBytes: 1_000_000, bodyTimeout: 1000 };
const UNSEEN = /^(script|style|noscript|template|svg|nav|#comment)$/i;
const INLINE = /^(a|b|i|u|em|strong|span|code|small|mark|sub|sup)$/i;
/** An error page can start with much CSS. Past this, parsing would only cost time. */
const MAX_PAGE = 500_000;

export const UNREAD_BODY =
  'The body has not been read. To see it here, await the match and add `text: dontCare.string()` to the expectation.';

/** The start of a body, or of a page's visible text. Call it while the response's secrets are withheld. */
export function startOf(body: Body, isWhole = true): string | undefined {
  if (body.isEmpty) return 'The body is empty.';
  const text = attempt(() => {
    if (body.byClient && isPage(body)) return String(body.byClient.parsed);
    if (body.byClient) return printValue(body.byClient.parsed, 4 * MAX_START);
    return body.format === 'bytes'
      ? `${count(body.bytes().length, 'byte')} of ${body.type!.essence}`
      : body.looseText();
  });
  if (text instanceof Undecidable) return undefined;
  const visible = isPage(body) ? visibleText(withhold(text.slice(0, 1_000_000))).trim() : '';
  const shown = withhold((visible || text).slice(0, 100 * MAX_START))
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();
  const isCut = shown.length > MAX_START || !isWhole;
  const start = `${visible ? "The page's text" : 'The body'}${isCut ? ' starts' : ''}: ${clipText(shown, MAX_START)}`;
  return isCut ? start + errorsOf(body, shown.slice(0, MAX_START)) : start;
}

export function isPage(body: Body): boolean {
  if (body.format === 'bytes' || (body.byClient && typeof body.byClient.parsed !== 'string')) return false;
  return body.type?.essence === 'text/html' || attempt(() => looksLikePage(body.looseText())) === true;
}

/** The text that a reader of the page sees, with its title and without its menus. */
function visibleText(page: string): string {
  let text = '';
  // The parser's time grows with the square of the nesting, so the number of tags has a bound too.
  const start = page.slice(0, MAX_PAGE).split('<', 5000).join('<');
  const stack: (HtmlNode | string)[] = [loadHtmlParser().parse(start)];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (typeof node === 'string') text += node;
    else if (node.nodeName === '#text') text += String(node.value ?? node.data);
    else if (
      !UNSEEN.test(node.nodeName) &&
      !node.hidden &&
      !node.attrs?.some(({ name }) => name === 'hidden')
    ) {
      const gap = INLINE.test(node.nodeName) ? '' : ' ';
      stack.push(gap, ...[...(node.childNodes ?? [])].reverse(), gap);
    }
  }
  return text.replaceAll('\u00a0', ' ');
}

/** GraphQL servers, among others, may put `errors` after the data. */
function errorsOf(body: Body, shown: string): string {
  if (body.format !== 'json' || shown.includes('"errors"')) return '';
  const parsed = attempt(() => {
    if (body.byClient) return body.byClient.parsed;
    return body.text().includes('"errors"') ? (body.parse() as { value?: unknown }).value : undefined;
  });
  const errors = isObject(parsed) ? (parsed as { errors?: unknown }).errors : undefined;
  return errors ? `\nIts "errors": ${clipText(printValue(errors, MAX_ERRORS), MAX_ERRORS)}` : '';
}

/** Reads a body that the match did not need, and gives the line for it. It never rejects. */
export async function readForReport(received: Received, secrets: readonly string[]): Promise<string> {
  const lineFor = (content: Content, isWhole: boolean): string | undefined =>
    withholding({ known: secrets }, () =>
      startOf(new Body(content, received.headers, { maxBodyBytes: 64 * LATE_LIMITS.maxBodyBytes }), isWhole),
    );
  try {
    const content = received.content();
    return lineFor(typeof content === 'function' ? await content(LATE_LIMITS) : content, true) ?? UNREAD_BODY;
  } catch (error) {
    const start = error instanceof Undecidable ? error.bodySoFar?.() : undefined;
    const line = start?.bytes.length ? attempt(() => lineFor(start, false)) : undefined;
    return typeof line === 'string'
      ? line
      : `The body could not be read for this report: ${clipText(messageOf(error), 260)}.`;
  }
}
