import { createResponseStub as stub, dontCare } from 'kobold-matchers';
import { hasVerdict } from './support/verdicts.js';

const setting = (line) => stub({ headers: { 'set-cookie': line } });

it.each([
  ['__Host-a=1; Secure; Path=/', true],
  ['__Host-a=1; Path=/', false],
  ['__Host-a=1; Secure; Path=/; Domain=shop.example', false],
  ['__Host-a=1; Secure; Path=/cart', false],
  ['__Host-a=1; Secure', false],
  ['__Secure-a=1; Secure', true],
  ['__Secure-a=1', false],
])('%s keeps the rules of its prefix: %s', (line, verdict) =>
  hasVerdict(setting(line), { cookies: { [line.split('=')[0]]: '1' } }, verdict),
);

it.each<[string, unknown]>([
  ['a=1; SameSite = Lax', { sameSite: /^Lax$/ }],
  ['a=1; Domain=.Shop.example', { domain: /^\.Shop\.example$/ }],
  ['a=1; Domain=Shop.example', { domain: /^Shop\.example$/ }],
  ['a=1; Path=/Cart; Path=/CART', { path: '/CART' }],
  ['a=1; Expires=Wed, 01 Jan 2031 00:00:00 GMT', { expires: expect.any(Date) }],
  ['a=1', { maxAge: dontCare.absent(), expires: dontCare.absent() }],
])('gives a rule the attributes of %s as they were written', (line, a) =>
  hasVerdict(setting(line), { cookies: { a } }, true),
);

it('does not split one Set-Cookie line at a comma', () =>
  hasVerdict(setting('a=1, b=2'), { cookies: { b: '2' } }, false));
