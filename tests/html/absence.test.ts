import { capture, containing, defineRule, dontCare } from 'kobold-matchers';
import { html } from 'kobold-matchers/html';
import { expectTypeError, matches, report } from '../support/reports.js';

const { allOf, array, json, not, number, oneOf, satisfying, string } = dontCare;
const list = (...texts) => texts.map((text) => `<li>${text}`).join('');

describe('a combinator of rules for different kinds', () => {
  it.each([
    [oneOf('None', ['a', 'b']), [['None'], ['a', 'b'], ['x', 'None']], [['a'], []]],
    [oneOf(not('Error'), ['a']), [['ok']], [['Error'], []]],
    [allOf(array({ min: 2 }), number({ min: 5 })), [['x', '7']], [['7'], ['x', '4']]],
    [
      allOf(
        array(),
        satisfying((texts) => texts.length === 2),
        'abc',
      ),
      [['abc', 'x']],
      [['abc']],
    ],
  ])('gives %s the list or some text, part by part', (rule, passing, failing) => {
    for (const texts of [...passing, ...failing]) {
      expect(matches(html({ li: rule }), list(...texts))).toBe(passing.includes(texts));
      expect(matches(html({ li: not(rule) }), list(...texts))).toBe(failing.includes(texts));
    }
  });

  it.each([
    [oneOf('n/a', number()), ['n/a', '42'], ['x']],
    [oneOf(number({ min: 100 }), string(/^4/)), ['42', '100'], ['52']],
    [
      oneOf(
        number({ min: 100 }),
        allOf(
          string(),
          satisfying((text) => text.startsWith('4')),
        ),
      ),
      ['42'],
      ['52'],
    ],
    [allOf(number(), string(/^\d\d$/)), ['42'], ['4', 'ab']],
    [allOf(number(), not('0'), not(1)), ['2'], ['0', '1']],
    [
      oneOf(
        string(/^-$/),
        allOf(
          number(),
          satisfying((n) => n === 4),
        ),
      ),
      ['-', '4'],
      ['5'],
    ],
  ])('gives %s the number or the text, part by part', (rule, passing, failing) => {
    for (const text of [...passing, ...failing]) {
      const fits = passing.includes(text);
      expect(matches(html({ li: rule }), list(text))).toBe(fits);
      expect(matches(html({ li: { text: rule, count: 0 } }), list(text))).toBe(!fits);
      expect(matches(html({ a: { attributes: { id: not(rule) } } }), `<a id="${text}">`)).toBe(!fits);
      expect(matches(dontCare.template`/${rule}/`, `/${text}/`)).toBe(fits);
    }
  });

  it('is reported as it was written', () => {
    for (const rule of [oneOf('None', ['a']), oneOf('n/a', number())])
      expect(report(html({ li: rule }), list('x'))).toContain(`- ${String(rule)}`);
  });

  it('binds a capture in a part', () => {
    const total = capture(number());
    expect(list('42')).toDeepMatch(html({ li: oneOf('n/a', total) }));
    expect(total.value).toBe(42);
  });
});

describe('a filter that cannot fit a text', () => {
  it.each([oneOf(/Error/, /Fail/), capture(/Error/), json(/Error/)])('proves no absence: %s', (text) => {
    for (const rest of [{ count: 0 }, { min: 0, within: { b: true } }]) {
      expectTypeError(
        () => matches(html({ li: { text, ...rest } }), list('"Error"')),
        'A filter of html() has a RegExp inside a rule, where it fits no text, so it could miss elements. ' +
          'Write dontCare.string(regexp) in its place.',
      );
    }
  });

  it('counts where no element escaped it', () => {
    expect(matches(html({ li: { text: oneOf(/b/, 'a'), count: 1 } }), list('a'))).toBe(true);
    expect(matches(html({ li: { text: oneOf(/b/, 'a'), count: 0 } }), list('a'))).toBe(false);
  });

  it.each([containing(['on']), not(containing(['on'])), array(), expect.not.arrayContaining(['on'])])(
    'is refused if it is for lists: %s',
    (rule) => {
      expectTypeError(
        () => html({ li: { attributes: { class: rule }, count: 0 } }),
        'The attribute "class" for "li" must be a test of one text, not ',
      );
      expectTypeError(
        () => html({ li: { text: rule } }),
        'The text for "li" must be a test of one text, not ',
      );
    },
  );

  it('may be a rule of your own for lists', () => {
    const isOn = defineRule('on', (value) => value.includes('on'), { expects: 'list' });
    expect(matches(html({ a: { attributes: { class: isOn } } }), '<a class="on">')).toBe(true);
  });
});

describe('table parts after other elements of a fragment', () => {
  const row = '<tr class="error"><td>a<td>b</tr>';

  it.each(['<p>Saved</p>', '<input name="k"> ', '<style>p {}</style>', '<div><b>1</b></div>\n'])(
    'are found after %j',
    (before) => {
      expect(matches(html({ 'tr.error > td': ['a', 'b'], em: 'c' }), `${before}${row}<em>c</em>`)).toBe(true);
      expect(report(html({ '.error': false }), before + row)).toContain('found 1 element; expected none');
    },
  );

  it.each([
    [`<p>x</p><!-- ${row} -->`, { 'body > p': 'x' }],
    [`<p>x</p><script>'${row}'</script>`, { script: `'${row}'` }],
    [`<a title='${row}'>x</a>`, { a: 'x' }],
    [`<div>${row}</div>`, { div: 'ab' }],
    [`<!doctype html><p>x</p>${row}`, { body: 'xab' }],
  ])('are none in %s, as in a browser', (markup, tests) => {
    expect(matches(html({ ...tests, tr: false }), markup)).toBe(true);
  });
});
