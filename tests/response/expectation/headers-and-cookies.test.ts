import { createResponseStub as stub, dontCare } from 'kobold-matchers';
import { refuses } from '../support/outcomes.js';
import { hasVerdict } from '../support/verdicts.js';

it.each<[string, string, unknown, unknown, boolean]>([
  ['a bigint', 'x-id', '9007199254740993', 9007199254740993n, true],
  ['another bigint', 'x-id', '9007199254740993', 9007199254740992n, false],
  ['no items, where it is absent', 'vary', undefined, [], true],
  ['an item, where it is absent', 'vary', undefined, ['a'], false],
  ['a string and a RegExp as its items', 'vary', 'a, b', ['a', /b/], true],
  ['a RegExp among items, which is no text', 'vary', 'a, /^b/', ['a', /^b/], false],
  ['a media type under another name', 'accept', 'text/html; q=1', 'text/html', false],
  ['a RegExp for the Content-Type', 'content-type', 'text/html; q=1', /html; q/, true],
  ['a rule for the Content-Type', 'content-type', 'text/html; q=1', dontCare.oneOf('text/html'), false],
  ['a type, where the Content-Type is malformed', 'content-type', 'html', 'text/html', false],
  ['two types, where one was sent', 'content-type', 'text/html', 'text/plain, text/html', false],
  ['a string for one cookie of two', 'set-cookie', ['a=1', 'b=2'], 'a=1', false],
  ['a rule for all the cookies', 'set-cookie', ['a=1', 'b=2'], dontCare.string(/^a=1\nb=2$/), true],
])('judges a header against %s', (_, name, value, pattern, verdict) =>
  hasVerdict(stub({ headers: { [name]: value } }), { headers: { [name]: pattern } }, verdict),
);

it.each<[string, string, unknown, boolean]>([
  ['undefined, where it is absent', 'b=1', undefined, true],
  ['undefined, where it is set', 'a=1', undefined, false],
  ['a rule for its value', 'a=1', dontCare.string(), true],
  ['its value as it was sent', 'a=x%20y', { value: 'x%20y' }, true],
  ['its value decoded', 'a=x%20y', { value: 'x y' }, true],
  ['another value', 'a=x%20y', { value: 'x' }, false],
  ['undefined for an attribute that is absent', 'a=1', { path: undefined, maxAge: undefined }, true],
  ['undefined for an attribute that is set', 'a=1; Path=/', { path: undefined }, false],
  ['a string for an attribute that is absent', 'a=1', { sameSite: 'lax' }, false],
])('judges a cookie against %s', (_, line, a, verdict) =>
  hasVerdict(stub({ headers: { 'set-cookie': line } }), { cookies: { a } }, verdict),
);

it('prints a class of statuses once', async () => {
  expect(await refuses(stub(), { status: '4xx' })).toContain('- 4xx\n');
});
