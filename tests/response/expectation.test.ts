import {
  capture,
  containing,
  createResponseStub as stub,
  dontCare,
  partial,
  unordered,
} from 'kobold-matchers';
import { accepts, failsBothWays, isMisuse, refuses } from './support/outcomes.js';
import { useServer } from './support/server.js';

/** Rows of `[what the response has, pattern, verdict]`. */
function table(make, rows) {
  it.each(rows)('%j against %s is %s', async (given, pattern, verdict) => {
    const [response, expected] = make(given, pattern);
    if (verdict) await accepts(response, expected);
    else expect(await refuses(response, expected)).toMatch(/\d differences? \(/);
  });
}

describe('status', () => {
  table(
    (status, pattern) => [stub({ status }), { status: pattern }],
    [
      [200, 200, true],
      [201, 200, false],
      [299, '2xx', true],
      [300, '2xx', false],
      [204, 'success', true],
      [307, 'redirect', true],
      [404, 'missing', true],
      [410, 'missing', false],
      [503, 'error', true],
      [400, 'error', false],
      [422, 'unprocessable_entity', true],
      [200, 'created', false],
      [201, dontCare.oneOf(200, 201), true],
      [500, expect.any(Number), true],
    ],
  );

  it('prints a name with its number', async () => {
    expect(await refuses(stub(), { code: 'not_found' })).toContain('status\n  - 404 (not_found)\n  + 200');
  });
});

describe('headers', () => {
  table(
    (value, pattern) => [stub({ headers: { 'X-A': value } }), { headers: { 'x-A': pattern } }],
    [
      ['one', 'one', true],
      ['one', 'One', false],
      ['5', 5, true],
      ['05', 5, false],
      ['5', dontCare.number({ min: 1 }), true],
      ['5', dontCare.not(5), false],
      ['5', dontCare.string(), true],
      ['five', dontCare.number(), false],
      ['abc', /^a/g, true],
      ['abc', /^b/, false],
      [['a', 'b'], 'a, b', true],
      [['a', 'b'], 'a', false],
      [['a', 'b'], ['b', 'a'], false],
      [['a', 'b'], unordered(['b', 'a']), true],
      [['a, b', 'c'], ['a, b', 'c'], true],
      [['<x,y>; t="p,q"', 'z'], [/x,y.*p,q/, 'z'], true],
      [['a', 'b'], dontCare.not(containing(['b'])), false],
      ['', dontCare.absent(), false],
      ['a', undefined, false],
      [undefined, dontCare.absent(), true],
      [undefined, dontCare, false],
      [undefined, /undefined/, false],
    ],
  );

  describe('Content-Type', () => {
    table(
      (value, pattern) => [
        stub({ headers: { 'content-type': value } }),
        { headers: { 'content-type': pattern } },
      ],
      [
        ['Application/JSON; charset=utf-8', 'application/json', true],
        ['text/html;CHARSET="UTF-8"', 'text/html; charset=utf-8', true],
        ['application/json-patch+json', 'application/json', false],
        ['application/json', 'application/json; charset=utf-8', false],
        ['text/html; charset=latin1', 'text/html; charset=utf-8', false],
        ['text/html; charset=latin1', 'text/html; charset utf-8', false],
        ['application/json', 'json', false],
      ],
    );
  });

  it('tests each Set-Cookie by itself', async () => {
    const response = stub({ headers: { 'set-cookie': ['sid=1', 'b=2; HttpOnly'] } });
    await accepts(response, { headers: { 'set-cookie': /^b=2/ } });
    await refuses(response, { headers: { 'set-cookie': /sid=.*HttpOnly/ } });
  });
});

describe('cookies', () => {
  const full = 'a=x%20y; Path=/p; Domain=.Shop.example; Max-Age=60; SameSite=Lax; Secure; httponly';
  table(
    (lines, cookies) => [stub({ headers: { 'set-cookie': lines } }), { cookies }],
    [
      [full, { a: 'x y' }, true],
      [full, { a: 'x%20y' }, true],
      [full, { a: /^x y$/ }, true],
      [full, { A: 'x y' }, false],
      [
        full,
        {
          a: {
            path: '/p',
            domain: 'shop.example',
            maxAge: 60,
            sameSite: 'lax',
            secure: true,
            httpOnly: true,
          },
        },
        true,
      ],
      [full, { a: { sameSite: 'strict' } }, false],
      [full, { a: { expires: dontCare.absent() }, b: dontCare.absent() }, true],
      ['a=1', { a: { httpOnly: false, secure: false } }, true],
      ['a=1', { a: { httpOnly: true } }, false],
      ['a=1', { b: {} }, false],
      ['a=1; Expires=Wed, 01 Jan 2031 00:00:00 GMT', { a: { expires: expect.any(Date) } }, true],
      ['a=100%', { a: '100%' }, true],
      ['a = b=c ; Path = /', { a: { value: 'b=c', path: '/' } }, true],
      ['constructor=1', { constructor: dontCare.absent() }, false],
      [['a=; Max-Age=0', 'a=new'], { a: 'new' }, true],
    ],
  );
});

describe('redirectTo', () => {
  const server = useServer((req, res) => {
    const location = new URL(req.url, 'http://127.0.0.1').searchParams.get('to');
    res.writeHead(location ? 303 : 200, location ? { location } : {}).end();
  });
  const to = (location, redirect = 'manual') =>
    fetch(`${server.url}/a/b?to=${encodeURIComponent(location)}`, { redirect });

  it('takes every spelling of one URL', async () => {
    for (const location of ['/a/c', 'c', '../a/c', `${server.url}/a/c`]) {
      for (const redirectTo of ['/a/c', `${server.url}/a/c`, new URL('/a/c', server.url), /^\/a\/c$/])
        await accepts(await to(location), { redirectTo });
    }
    await accepts(await to('/caf%C3%A9'), { redirectTo: '/café' });
  });

  it('tells other URLs apart', async () => {
    for (const location of [
      'https://other.example/home',
      '//other.example/home',
      '/home/',
      '/home?x',
      '/home#x',
    ])
      expect(await refuses(await to(location), { redirectTo: '/home' })).toContain(`+ "${location}"`);
  });

  it('needs a 3xx with a Location', async () => {
    const created = stub({ status: 201, headers: { location: '/home' } });
    expect(await refuses(created, { redirectTo: '/home' })).toContain('the status is 201, not a redirect');
    expect(await refuses(stub({ status: 302 }), { redirectTo: dontCare.noRules() })).toContain(
      'no Location header',
    );
    expect(await refuses(await to('/home', 'follow'), { redirectTo: '/home' })).toContain(
      'the client has followed one',
    );
  });

  it('does not guess the origin of a response that has no URL', async () => {
    const response = stub({ status: 302, headers: { location: 'https://other.example/home' } });
    await failsBothWays(response, { redirectTo: '/home' }, 'does not tell its own URL');
    await accepts(response, { redirectTo: 'HTTPS://other.example:443/home' });
    await refuses(response, { redirectTo: '/elsewhere' });
  });
});

describe('flash and session', () => {
  it('are patterns, and share captures with the other parts', async () => {
    const name = capture(dontCare.string());
    const response = stub({
      body: { name: 'ada' },
      flash: { notice: ['Hi'] },
      session: { user: 'ada', n: 1 },
    });
    expect(response).toMatchResponse({
      flash: { notice: ['Hi'] },
      session: partial({ user: name }),
      body: { name },
    });
    expect(name.value).toBe('ada');
    expect(await refuses(response, { flash: { notice: ['Bye'] } })).toContain(
      'flash.notice[0]\n  - "Bye"\n  + "Hi"',
    );
  });

  it('are an error where the response has none', () => {
    isMisuse(new Response('x'), { flash: {}, body: 'x' }, 'This response carries no flash');
    isMisuse(stub(), { session: dontCare.absent() }, 'This response carries no session');
  });
});

it('applies the options to the body alone', async () => {
  const response = stub({
    body: { a: [1, 2], b: 1, at: 5 },
    headers: { 'x-a': ['1', '2'] },
    session: { a: 1, b: 2 },
  });
  await accepts(response, { payload: { a: [2, 1], b: 1 } }, { ordered: false, ignore: 'at' });
  await refuses(response, { headers: { 'x-a': ['2', '1'] } }, { ordered: false });
  await refuses(response, { session: { a: 1 } }, { hash: 'existing' });
});

it('sets no capture under .not', () => {
  const status = capture();
  expect(() => expect(stub()).not.toMatchResponse({ status })).toThrow('must not');
  expect(() => status.value).toThrow('no value yet');
});

it.each([
  [undefined, 'Expected an object of expectation keys, not undefined'],
  [{}, 'The expectation is empty'],
  [{ headers: {} }, 'The expectation is empty'],
  [{ stauts: 200 }, 'Unknown expectation key "stauts". Use: status, code, headers'],
  [{ status: 200, body: undefined }, '"body" is undefined, so it would check nothing'],
  [{ status: 200, code: 200 }, '"code" is another name for "status"'],
  [{ status: 'notfound' }, 'Unknown status "notfound"'],
  [{ status: 20 }, 'Unknown status 20'],
  [{ status: [200, 201] }, 'dontCare.oneOf(200, 201)'],
  [{ status: dontCare.not('error') }, 'cannot hold a name or a class'],
  [{ status: dontCare.number }, 'without being called'],
  [{ headers: partial({ a: 'b' }) }, 'It is a subset already'],
  [{ headers: { 'x-a:': 'b' } }, '"x-a:" is not a valid header name'],
  [{ headers: { a: 'b', A: 'b' } }, 'The header "a" is expected twice'],
  [{ headers: { a: null } }, 'use dontCare.absent()'],
  [{ headers: { a: dontCare.not(/x/) } }, 'write dontCare.string(regexp)'],
  [{ body: dontCare.not(/x/) }, 'write dontCare.string(regexp)'],
  [{ cookies: { a: { httponly: true } } }, 'Unknown cookie attribute "httponly"'],
  [{ cookies: { a: { maxAge: '60' } } }, '"maxAge" of the cookie "a" must be a number or a rule'],
  [{ text: { a: 1 } }, '"text" must be a string, a RegExp or a rule, not an object'],
  [{ redirectTo: 302 }, '"redirectTo" must be a string'],
  [{ body: 'x' }, 'Unknown option "timeout"', { timeout: 1 }],
  [{ body: 'x' }, '"bodyTimeout" must be a number of milliseconds above 0', { bodyTimeout: 0 }],
  [{ body: 'x' }, '"maxBodyBytes" must be a number of bytes', { maxBodyBytes: '1mb' }],
])('misuse %# is a TypeError at once', (...[expected, text, options]) => {
  isMisuse(new Response('x'), expected, text, options);
});
