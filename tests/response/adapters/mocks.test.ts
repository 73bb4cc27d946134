import { dontCare } from 'kobold-matchers';
import { createResponse } from 'node-mocks-http';
import { hasVerdict } from '../support/verdicts.js';

const UNANSWERED = 'the handler has not ended the response yet';

describe('node-mocks-http', () => {
  const cookie = (value, options) => (res) => res.cookie('a', value, options).end();

  it.each<[string, (res) => unknown, object, boolean | string]>([
    ['a head that was sent', (res) => res.writeHead(200), { status: 200 }, true],
    ['a view that was rendered', (res) => res.render('home'), { status: 200 }, true],
    ['a body that was not ended', (res) => res.writeHead(200), { text: '' }, UNANSWERED],
    ['a part of a body', (res) => res.write('a'), { text: 'a' }, true],
    ['an empty body that was ended', (res) => res.end(), { status: 200, text: '' }, true],
    [
      'strings among Buffers',
      (res) => [res.write('a'), res.end(Buffer.from('b'))],
      { text: 'b' },
      'lost their order',
    ],
    [
      'an object under its own Content-Type',
      (res) => res.set('content-type', 'application/problem+json').send({}),
      { headers: { 'content-type': 'application/problem+json' } },
      true,
    ],
    ['no cookies', (res) => res.end(), { headers: { 'set-cookie': dontCare.absent() } }, true],
    ['a cookie without options', cookie('1', {}), { headers: { 'set-cookie': 'a=1; Path=/' } }, true],
    ['a cookie that holds an object', cookie({ n: 1 }, {}), { cookies: { a: 'j:{"n":1}' } }, true],
    ['a cookie that is not secure', cookie('1', {}), { cookies: { a: { secure: true } } }, false],
    ['a cookie that is not httpOnly', cookie('1', {}), { cookies: { a: { httpOnly: true } } }, false],
    ['sameSite: true', cookie('1', { sameSite: true }), { cookies: { a: { sameSite: /^Strict$/ } } }, true],
    ["sameSite: 'lax'", cookie('1', { sameSite: 'lax' }), { cookies: { a: { sameSite: /^Lax$/ } } }, true],
  ])('judges %s', (_, handler, expected, verdict) => {
    const response = createResponse();
    handler(response);
    return hasVerdict(response, expected, verdict);
  });
});

it('takes null in a Lambda result for no body and no header', () =>
  hasVerdict(
    { statusCode: 200, headers: { etag: null }, body: null },
    { headers: { etag: dontCare.absent() }, text: '' },
    true,
  ));

it('takes the text of an axios mock, which has no request, as it is', () => {
  const config = { transformResponse: [function transformResponse() {}] };
  return hasVerdict({ status: 200, headers: {}, config, data: '{"a":1}' }, { body: { a: 1 } }, true);
});

it('takes an axios mock without data for an empty body', () =>
  hasVerdict({ status: 200, headers: {}, config: {}, data: undefined }, { text: '' }, true));

it('takes U+FFFD in the text of a mock for itself', () =>
  hasVerdict({ statusCode: 200, body: '\uFFFD' }, { body: Buffer.from('\uFFFD') }, true));

it("reads the headers of a response from got's cache, which has no raw ones", () => {
  const response = { statusCode: 200, rawBody: Buffer.from(''), rawHeaders: [], headers: { etag: 'a' } };
  return hasVerdict(response, { headers: { etag: dontCare.absent() } }, false);
});

it('passes on the error of a mock that throws', () => {
  const response = createResponse();
  response._getChunks = () => {
    throw new Error('a broken mock');
  };
  for (const assertion of [expect(response), expect(response).not])
    expect(() => assertion.toMatchResponse({ text: '' })).toThrow(/^a broken mock$/);
});
