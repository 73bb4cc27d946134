import { printValue } from '../compare/text/print-value.js';
import { checkBoolean, checkRuleOptions } from '../rules/arguments.js';
import { BaseRule, markFactories } from '../rules/base-rule.js';
import type { Rule } from '../rules/pattern.js';
import { checkQueries } from './check-query.js';
import { parseMarkup } from './parse.js';
import { readTests, type HtmlTests } from './queries.js';

const LOOKS_LIKE_XML =
  /^\s*(<\?xml\s|<(rss|feed|urlset|sitemapindex|\w+:\w+)[\s>]|<(?!html|svg)\w+\s[^>]*xmlns)/;
const XML_NOTE =
  'The markup looks like XML, but was read as HTML. To read it as XML, write html(tests, { xml: true }).';

export interface HtmlOptions {
  /** Reads the string as XML: names keep their case, and it must be well-formed. */
  xml?: boolean | undefined;
}

/**
 * A rule over a string of HTML, read as a browser reads it. Each key is a CSS selector.
 *
 * @example
 * expect(page).toDeepMatch(html({ h1: 'Orders', 'tbody tr': 3, '.error': false }));
 */
export function html(tests: HtmlTests, options: HtmlOptions = {}): Rule<string> {
  checkRuleOptions('html', options, ['xml']);
  const { xml = false } = options;
  checkBoolean('The xml option of html()', xml);
  const queries = readTests(tests, xml);
  return new BaseRule<string>({
    expects: 'text',
    isSlow: true,
    madeOf: ['html', tests, xml],
    label: () => `html(${printValue(tests, 160)})`,
    note: (actual) => (!xml && LOOKS_LIKE_XML.test(String(actual).slice(0, 500)) ? XML_NOTE : undefined),
    check(actual, walk) {
      if (typeof actual !== 'string') return 'not a string';
      walk.work += actual.length >>> 3;
      const root = parseMarkup(actual, xml);
      return typeof root === 'string' ? root : checkQueries(queries, root, walk);
    },
  });
}

markFactories('', { html });
