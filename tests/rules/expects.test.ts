import { createResponseStub, defineRule, dontCare } from 'kobold-matchers';
import { html } from 'kobold-matchers/html';
import { accepts, refuses } from '../response/support/outcomes.js';
import { expectTypeError, matches } from '../support/reports.js';

const even = (options?) =>
  defineRule('even', (n) => (typeof n === 'number' && n % 2 === 0) || 'not even', options);
const pair = defineRule('pair', (list) => Array.isArray(list) && list.length === 2, { expects: 'list' });
const stub = (headers, body?) => createResponseStub({ headers, body });

it('gives a header as a number to a rule that expects one, through combinators too', async () => {
  const rule = even({ expects: 'number' });
  await accepts(stub({ 'x-n': '4' }), { headers: { 'x-n': rule } });
  await accepts(stub({ 'x-n': '4' }), { headers: { 'x-n': dontCare.optional(dontCare.allOf(rule)) } });
  expect(await refuses(stub({ 'x-n': '3' }), { headers: { 'x-n': rule } })).toContain('+ 3');
  expect(await refuses(stub({ 'x-n': '4' }), { headers: { 'x-n': even() } })).toContain('+ "4"');
});

it.each([
  [dontCare.email(), 'ada@example.com'],
  [dontCare.uuid(), '00000000-0000-0000-0000-000000000000'],
  [dontCare.url(), 'https://a.example'],
  [dontCare.iso8601(), '2026-01-31T09:30:00Z'],
  [defineRule('word', (text) => text === 'word', { expects: 'text' }), 'word'],
])('gives a body of bytes as text to %s', async (body, text) => {
  const type = { 'content-type': 'application/octet-stream' };
  await accepts(stub(type, text), { body });
  expect(await refuses(stub(type, 'no such'), { body })).toContain('+ "no such"');
});

it('gives a list to a rule that expects one, in a header and in HTML', async () => {
  await accepts(stub({ vary: 'a, b' }), { headers: { vary: pair } });
  const verdicts = (li) => ['<li>a<li>b', '<li>a'].map((page) => matches(html({ li }), page));
  expect(verdicts(pair)).toEqual([true, false]);
  expect(verdicts(dontCare.not(dontCare.array({ length: 2 })))).toEqual([false, true]);
});

it('refuses an unknown kind or option', () => {
  expectTypeError(
    () => even({ expects: 'string' }),
    `Option "expects" must be 'text', 'number', 'list' or 'object', not "string".`,
  );
  expectTypeError(() => even({ expect: 'text' }), 'Unknown defineRule() option "expect".');
});

it('gives the text of an element as a number to a rule that expects one', () => {
  const verdicts = (p) => ['<p>42</p>', '<p>41</p>', '<p>many</p>'].map((page) => matches(html({ p }), page));
  expect(verdicts(even({ expects: 'number' }))).toEqual([true, false, false]);
  expect(verdicts(dontCare.not(dontCare.number()))).toEqual([false, false, true]);
});
