import { loadHtmlParser, type HtmlNode } from './libraries.js';

const UNSEEN = /^(script|style|noscript|template|svg|nav|#comment)$/i;
const INLINE = /^(a|b|i|u|em|strong|span|code|small|mark|sub|sup)$/i;
/** An error page can start with much CSS. Past this, parsing would only cost time. */
const MAX_PAGE = 500_000;

/** The text that a reader of the page sees, with its title and without its menus. */
export function visibleText(page: string): string {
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
