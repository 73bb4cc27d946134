import { capture, containing, dontCare, unordered } from 'kobold-matchers';
import { html } from 'kobold-matchers/html';
import { expectTypeError, lines, matches, report } from '../support/reports.js';

const page = `<!doctype html><title>Shop</title>
  <h1 class="big">  Your
     <b>orders</b> </h1>
  <ul id="a"><li>Tea &amp; cake<li class="sale">Caf&eacute;</ul>
  <ul id="b"><li>Milk</ul>
  <table><tr><td>1<td>2</table>
  <form><input name="token" value="x7" REQUIRED><input name="q" maxlength="9"></form>
  <template><p>hidden</p></template><noscript><em>plain</em></noscript>
  <svg viewBox="0 0 1 1"><linearGradient id="g"/><use xlink:href="#g"/></svg>`;

it.each([
  [{ h1: true }, true],
  [{ h2: true }, false],
  [{ h2: false }, true],
  [{ h1: false }, false],
  [{ li: 3 }, true],
  [{ li: 2 }, false],
  [{ li: 4 }, false],
  [{ h2: 0 }, true],
  [{ h1: 'Your orders' }, true],
  [{ h1: 'Your' }, false],
  [{ h2: '' }, false],
  [{ li: 'Café' }, true],
  [{ li: 'Coffee' }, false],
  [{ li: /^Tea & /g }, true],
  [{ li: /^cake/ }, false],
  [{ td: dontCare.json(2) }, true],
  [{ h2: dontCare.noRules() }, false],
  [{ li: [/Tea/, 'Café', dontCare] }, true],
  [{ li: ['Café', 'Tea & cake', 'Milk'] }, false],
  [{ li: ['Tea & cake'] }, false],
  [{ h2: [] }, true],
  [{ li: { min: 3, max: 3 } }, true],
  [{ li: { min: 4 } }, false],
  [{ li: { max: 2 } }, false],
  [{ h2: { max: 2 } }, true],
  [{ li: { text: /e/, count: 1 } }, true],
  [{ li: { text: 'Milk', count: 0 } }, false],
  [{ input: { attributes: { name: 'token', Required: true, disabled: false } } }, true],
  [{ input: { attributes: { name: 'q', required: true } } }, false],
  [{ input: { attributes: { maxlength: 9, name: /q/ }, count: 1 } }, true],
  [{ input: { attributes: { constructor: true } } }, false],
  [{ li: { text: 'Milk', attributes: { class: 'sale' } } }, false],
  [{ ul: { within: { li: true } } }, true],
  [{ ul: { within: { li: 2 } } }, false],
  [{ ol: { within: { li: false } } }, false],
  [{ ul: { attributes: { id: 'a' }, within: { '> li': 2, ul: false } } }, true],
  [{ 'table > tbody > tr > td': ['1', '2'], 'head > title': 'Shop', 'ul:has(> .sale)': 1 }, true],
  [{ p: false, em: 'plain' }, true],
  [{ 'svg[viewBox] > linearGradient': true, use: { attributes: { 'xlink:href': '#g' } } }, true],
  [{ td: unordered(['2', '1']), li: containing(['Milk']), h2: dontCare.absent() }, true],
  [{ td: unordered(['2']) }, false],
  [{ li: dontCare.array({ of: dontCare.not('Milk') }) }, false],
  [{ li: dontCare.array({ of: dontCare.not('Jam') }) }, true],
  [{ h1: dontCare.absent() }, false],
  [{ h1: true, h2: true }, false],
])('judges %j as %s', (tests, verdict) => {
  expect(matches(html(tests), page)).toBe(verdict);
});

it.each([
  ['<tr><td>a</td></tr>', { 'tr > td': 'a' }],
  ['\ufeff <!-- <p> --> <TD>a<TD>b', { td: ['a', 'b'] }],
  ['<li>a<li>b', { li: 2 }],
  ['<p>a<div>b</div>', { p: 'a', 'p div': false }],
  ['<p>a&nbsp;b</p>', { p: 'a\u00a0b' }],
  [`${'<span>'.repeat(3000)}deep`, { 'body > span': 'deep' }],
])('reads the fragment %#', (fragment, tests) => {
  expect(matches(html(tests), fragment)).toBe(true);
});

it('reads XML, where case counts and mistakes are failures', () => {
  const feed =
    '<?xml version="1.0"?><Feed><link>a</link><m:Title xmlns:m="m" Lang="en"><![CDATA[<b>]]> &amp;</m:Title><link/></Feed>';
  const rule = html(
    {
      'Feed > link': ['a', ''],
      feed: false,
      'link + m\\:Title': { text: '<b> &', attributes: { Lang: 'en' } },
    },
    { xml: true },
  );
  expect(matches(rule, feed)).toBe(true);
  expect(report(html({ b: false }, { xml: true }), '<a><c></a>')).toContain(
    'received: not well-formed XML: Missing end tag for element c',
  );
});

it('shows the selector and what it found', () => {
  const tests = {
    h1: 'Your order',
    li: 'Coffee',
    h2: true,
    '.sale': false,
    td: ['1', '3'],
    ul: { within: { li: 2 } },
    '[name=q]': { attributes: { maxlength: 8 } },
  };
  expect(report({ body: html(tests) }, { body: page })).toBe(
    lines(
      'body > "h1"',
      '  - "Your order"',
      '  + "Your orders"',
      '',
      'body > "li": found 3 elements, of which 0 fit; expected at least 1',
      '  - "Coffee"',
      '  + ["Tea & cake", "Café", "Milk"]',
      '',
      'body > "h2": found 0 elements; expected at least 1',
      '  - true',
      '  + []',
      '',
      'body > ".sale": found 1 element; expected none',
      '  - false',
      '  + ["<li.sale> Café"]',
      '',
      'body > "td"[1]',
      '  - "3"',
      '  + "2"',
      '',
      'body > "ul"[1] > "li": found 1 element; expected 2',
      '  - 2',
      '  + ["<li> Milk"]',
      '',
      'body > "[name=q]".attributes.maxlength',
      '  - "8"',
      '  + "9"',
    ),
  );
  expect(report(html({ p: false }), null)).toContain('received: not a string');
});

it('captures, and takes no options from around it', () => {
  const token = capture();
  expect(page).toDeepMatch(html({ input: { attributes: { name: 'token', value: token } } }));
  expect(token.value).toBe('x7');
  expect(page).toDeepMatch(html({ input: { attributes: { name: token, maxlength: 9 }, count: 1 } }));
  expect(token.value).toBe('q');
  expect(matches(html({ td: ['2', '1'] }), page, { ordered: false, ignore: 'td' })).toBe(false);
});

it('works inside toEqual', () => {
  expect({ page }).toEqual({ page: html({ li: 3 }) });
  expect({ page }).not.toEqual({ page: html({ li: 4 }) });
});

it.each([
  '',
  ' ',
  'a[',
  'a >',
  '> a',
  'a,',
  'a..b',
  'a > > b',
  'a:nope',
  'a:not()',
  'a:not(b >)',
  'li:nth-child(x)',
  'a::before',
  '!',
])('refuses the selector %j', (selector) =>
  expectTypeError(
    () => html({ [selector]: false }),
    `${JSON.stringify(selector)} is not a valid CSS selector: `,
  ),
);

it.each([
  [() => html({}), 'The argument of html() must be an object of tests by selector, not {}.'],
  [() => html({ a: { within: { 'b[': true } } }), '"b[" is not a valid CSS selector'],
  [
    () => html({ a: { txt: 'x' } }),
    'Unknown html() test key "txt". Use: text, count, min, max, attributes, within.',
  ],
  [
    () => html({ a: undefined }),
    'The test for "a" must be a boolean, count, text, array or object of tests, not undefined.',
  ],
  [() => html({ a: { text: undefined } }), '"text" for "a" must be given a value, not undefined.'],
  [() => html({ a: [1] }), 'Each text for "a" must be a string, a RegExp or a rule, not 1.'],
  [() => html({ a: 1.5 }), 'The count for "a" must be a whole number from 0 up, not 1.5.'],
  [() => html({ a: { count: 1, min: 1 } }), 'The test for "a" has a count beside a min or max.'],
  [() => html({ a: dontCare.uuid }), 'dontCare.uuid is in a pattern without being called.'],
  [() => html({ a: true }, { XML: true }), 'Unknown html() option "XML". Use: xml.'],
])('refuses misuse: %s', (make, message) => expectTypeError(make, message));
