import { assertResponseMatches, createResponseStub as stub, dontCare } from 'kobold-matchers';
import { failureOf } from '../../support/reports.js';
import { refuses } from '../support/outcomes.js';
import { hasVerdict } from '../support/verdicts.js';

const assertRedirect = (path, location, redirectTo) => () =>
  assertResponseMatches({ path, expected: { redirectTo }, responseCode: 302, responseHeaders: { location } });

it.each([300, 399])('takes the status %i for a redirect', (status) =>
  hasVerdict(stub({ status, headers: { location: '/a' } }), { redirectTo: '/a' }, true),
);

it.each([201, 299, 400, 404, 500])('takes the status %i for none, whatever its Location', async (status) => {
  const report = await refuses(stub({ status, headers: { location: '/a' } }), { redirectTo: '/a' });
  expect(report).toContain(`the status is ${status}, not a redirect\n`);
});

describe('from a known URL', () => {
  const from = 'https://shop.example/cart/view';

  it.each([
    ['a RegExp for the path, on the same origin', 'https://shop.example/home?a#b', /^\/home\?a#b$/],
    ['a RegExp for the whole URL', '/home', /^https:\/\/shop\.example\/home$/],
    ['a RegExp for a Location that is no URL', 'http://', /^http:/],
    ['a rule for the Location as it was sent', '../home', dontCare.string(/^\.\./)],
  ])('passes %s', (_, location, pattern) => assertRedirect(from, location, pattern)());

  it.each([
    ['another host', 'https://other.example/home'],
    ['another host without a scheme', '//other.example/home'],
    ['another scheme', 'http://shop.example/home'],
    ['another port', 'https://shop.example:8443/home'],
  ])('does not take %s for a path of its own', (_, location) => {
    for (const pattern of ['/home', /^\/home$/])
      expect(failureOf(assertRedirect(from, location, pattern))).toContain(`+ "${location}"`);
  });

  it('shows a rule no other spelling', () => {
    const report = failureOf(assertRedirect(from, '/home', dontCare.string(/^https:/)));
    expect(report).toContain('+ "/home"');
  });
});

describe('from a path alone', () => {
  it('resolves a relative Location against it', () => {
    assertRedirect('/cart/view', 'pay', '/cart/pay')();
    expect(failureOf(assertRedirect('/cart/view', 'pay', '/cart/other'))).toContain('+ "pay"');
  });

  it('does not take an unknown path for the root', () => {
    expect(failureOf(assertRedirect(undefined, 'pay', '/pay'))).toContain('may or may not be "/pay"');
  });

  it.each(['http', 'https'])('does not guess the scheme %s', (scheme) => {
    const failure = failureOf(assertRedirect('/', '//shop.example/a', `${scheme}://shop.example/a`));
    expect(failure).toContain('the response does not tell its own URL');
  });
});

it('tests a RegExp on the Location alone, where the URL is unknown', async () => {
  const response = stub({ status: 302, headers: { location: 'https://other.example/home' } });
  await hasVerdict(response, { redirectTo: /\/home$/ }, true);
  await hasVerdict(response, { redirectTo: /^\/home$/ }, false);
});
