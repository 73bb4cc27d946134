import axios from 'axios';
import { createResponseStub as stub, dontCare, partial } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { errorOf } from '../response/support/outcomes.js';
import { useServer } from '../response/support/server.js';
import { report, sidesOf } from '../support/reports.js';

const SECRET = 'Zq9/Zq8+Zq7Zq6Zq5';
const server = useServer((req, res) => {
  const { authorization, cookie, 'x-api-key': key } = req.headers;
  const seen =
    authorization?.slice(7) ??
    cookie?.slice(4) ??
    key ??
    new URL(req.url, 'http://a').searchParams.get('api_key');
  res.writeHead(401, {
    'content-type': 'application/json',
    location: `/in?next=${encodeURIComponent(seen)}`,
  });
  res.end(
    JSON.stringify({
      seen,
      message: `${'.'.repeat(150)}${seen}`,
      broken: `{"a":${seen}}`,
      headers: req.headers,
    }),
  );
});

/** No piece of the secret may be in the message or in either text. */
async function expectWithheld(assertion) {
  const error = await errorOf(assertion);
  const all = JSON.stringify([error.message, sidesOf(error)]);
  expect(all).toContain('[withheld]');
  expect(all).not.toContain('Zq');
}

describe.each([
  ['a token', { headers: { authorization: `Bearer ${SECRET}` } }],
  ['a cookie', { headers: { cookie: `sid=${SECRET}` } }],
  ['an API key', { headers: { 'X-Api-Key': SECRET } }],
  ['a query parameter', { query: { api_key: SECRET } }],
])('%s', (_, options) => {
  it.each([
    ['the status', { status: 200 }],
    ['a field that is the secret', { body: partial({ seen: 'nothing' }) }],
    ['a field that is cut inside it', { body: partial({ message: 1 }) }],
    ['a field that is nearly right', { body: partial({ message: `${'.'.repeat(150)}Z` }) }],
    ['a field that is no JSON', { body: partial({ broken: dontCare.json() }) }],
    ['the whole body', { body: [] }],
    ['the text', { text: '{}' }],
    ['another header', { headers: { location: '/home' } }],
  ])('is withheld where %s differs', async (_, expected) => {
    const response = await openSession(server.url).get('/', options);
    await expectWithheld(() => expect(response).toMatchResponse(expected));
  });

  it('is withheld from an AxiosError', async () => {
    const error = await errorOf(
      axios.get(server.url, { headers: options.headers, params: options.query, proxy: false }),
    );
    await expectWithheld(() => expect(error).toDeepMatch(partial({ response: { data: { seen: 1 } } })));
    await expectWithheld(() => expect(error).toMatchResponse({ status: 200 }));
    for (const pattern of [null, partial({ config: { headers: null, params: null } })])
      expect(report(pattern, error)).not.toContain('Zq');
  });
});

it("is withheld by its name, where fetch has not kept the request's headers", async () => {
  const echo = () => stub({ body: { headers: { 'x-api-key': SECRET } } });
  await expectWithheld(() => expect(echo()).toMatchResponse({ status: 404 }));
  await expectWithheld(() => expect(echo()).toMatchResponse({ body: { headers: { 'x-api-key': 1 } } }));
});

it("is withheld from a failed request's error", async () => {
  const app = (_, res) => res.destroy();
  await expectWithheld(() => openSession(app).get('/', { query: { api_key: SECRET } }));
});

it('is shown where it is the difference', async () => {
  const { message } = await errorOf(() =>
    expect(stub({ headers: { 'x-api-key': SECRET } })).toMatchResponse({ headers: { 'x-api-key': 'other' } }),
  );
  expect(message).toContain(SECRET);
  expect(report({ link: '/reset?token=abcdef' }, { link: '/reset?token=abcdeg' })).toContain(
    '+ "/reset?token=abcdeg"',
  );
});

it('leaves a paging token and an ordinary key alone', () => {
  const url = '/users?page_token=abcdef&key=colour';
  expect(report(1, url)).toContain(url);
});

it.each([
  ['escaped as PHP does', { 'x-token': SECRET }, JSON.stringify(SECRET).replace('/', '\\/')],
  ['escaped as Go does', { 'x-token': 'Zq9&Zq8<Zq7' }, '"Zq9\\u0026Zq8\\u003cZq7"'],
  ['as HTML entities', { 'x-token': 'Zq9&Zq8<Zq7' }, '<p>Zq9&amp;Zq8&#60;Zq7</p>'],
  ['in JSON inside JSON', {}, JSON.stringify({ e: JSON.stringify({ 'x-api-key': SECRET }) })],
  ['as util.inspect writes it', {}, `{ 'x-api-key': '${SECRET}', cookie: 'sid=${SECRET}' }`],
  ['in header lines', {}, `x-api-key: ${SECRET}\ncookie: sid=${SECRET}`],
  ['in raw headers', {}, JSON.stringify(['x-api-key', SECRET])],
  ['in a table', { 'content-type': 'text/html' }, `<table><tr><th>x-api-key</th><td>${SECRET}</td></table>`],
  [
    'in a fragment, or a nested URL',
    {},
    `/cb#access_token=${SECRET} /in?next=${encodeURIComponent(`/x?api_key=${SECRET}`)}`,
  ],
])('is withheld from a body that has it %s', (_, headers, body) =>
  expectWithheld(() => expect(stub({ headers, body })).toMatchResponse({ status: 404, text: '' })),
);

it('is withheld where it is echoed as a number', async () => {
  const response = stub({ headers: { 'x-token': '48151623' }, body: { pin: 48151623 } });
  const { message } = await errorOf(() => expect(response).toMatchResponse({ body: { pin: 1 } }));
  expect(message).toContain('+ [withheld]');
  expect(message).not.toContain('48151623');
});

it('is withheld where a subclass of Headers with a tag of its own holds it', () => {
  class Tagged extends Headers {
    get [Symbol.toStringTag]() {
      return 'Tagged';
    }
  }
  const actual = { headers: new Tagged({ authorization: `Token ${SECRET}` }), note: `bad key ${SECRET}` };
  expect(report(partial({ note: 'x' }), actual)).toContain('bad key [withheld]');
});
