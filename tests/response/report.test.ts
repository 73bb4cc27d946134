import { createResponseStub as stub, dontCare } from 'kobold-matchers';
import supertest from 'supertest';
import { errorOf, messageOf, refuses } from './support/outcomes.js';
import { listener, useServer } from './support/server.js';

const server = useServer((req, res) =>
  req.url === '/echo'
    ? res.writeHead(500, { 'content-type': 'text/plain' }).end(JSON.stringify(req.headers))
    : listener(req, res),
);

it('is one report, under the method and URL', async () => {
  const response = await supertest(server.url).get('/problem');
  expect(
    await refuses(response, { status: 'success', headers: { etag: dontCare }, body: { title: 'Ada' } }),
  ).toBe(
    `expect(response).toMatchResponse(expected)

GET http://127.0.0.1:PORT/problem answered 404

3 differences (- expected, + received)

status
  - 2xx (success)
  + 404

headers.etag: missing key
  - DontCare<not_nil_or_missing>

body.title
  - "Ada"
  + "No such user"

The response's headers: content-type, content-length, date, connection
The body: {"title":"No such user"}`,
  );
});

it('shows the other differences beside a body that cannot be judged', async () => {
  const response = await fetch(`${server.url}/user`);
  const options = { maxBodyBytes: 3 };
  expect(
    await messageOf(() => expect(response).toMatchResponse({ status: 200, body: {}, text: '' }, options)),
  ).toBe(
    `expect(response).toMatchResponse(expected)

http://127.0.0.1:PORT/user answered 201

1 difference (- expected, + received)

status
  - 200
  + 201

text and body cannot be judged: the body is larger than maxBodyBytes (3 bytes), so reading stopped.`,
  );
});

it('stays within 200 lines and 16 KB', async () => {
  const rows = (text) =>
    Array.from({ length: 3000 }, (_, index) => `${text.repeat(index % 2 ? 1 : 90)}${index}`);
  for (const text of ['a', '語', '\u001b']) {
    const report = await refuses(stub({ status: 500, body: rows(text) }), { status: 200, body: rows('b') });
    expect(report.split('\n').length).toBeLessThanOrEqual(198);
    expect(Buffer.byteLength(report)).toBeLessThanOrEqual(16_000);
    expect(report).toContain('The body starts: [');
  }
});

it('escapes control characters in the body', async () => {
  const { message } = await errorOf(() =>
    expect(stub({ body: 'a\u001b[2J\r\nb' })).toMatchResponse({ status: 404 }),
  );
  expect(message).toContain('The body: a\\u001b[2J b');
});

it('points at the line of the test, also where the body cannot be judged', async () => {
  for (const options of [{}, { maxBodyBytes: 0 }]) {
    const { stack } = await errorOf(() =>
      expect(stub({ body: 'a' })).toMatchResponse({ body: 'b' }, options),
    );
    expect(stack).toContain('report.test.ts');
  }
});

it('points at the line of the test after reading a stream', async () => {
  const { stack } = await errorOf(() => expect(new Response('a')).toMatchResponse({ body: 'b' }));
  expect(stack).toContain('report.test.ts');
});

describe('secrets', () => {
  const headers = {
    'set-cookie': ['sid=top-secret; Path=/', 'csrf=also-secret'],
    authorization: 'Bearer a-token',
  };
  const response = () => stub({ headers, body: 'sid top-secret, token a-token' });

  it.each([
    [{ status: 404 }],
    [{ cookies: { sid: { value: 'top-secret', httpOnly: true } } }],
    [{ cookies: { other: dontCare } }],
    [{ headers: { 'x-a': 'b', authorization: 'Bearer a-token' } }],
    [{ body: { a: 1 } }],
  ])('are withheld where %j fails', async (expected) => {
    expect(await refuses(response(), expected)).not.toMatch(/secret|a-token/);
  });

  it('are withheld under .not', async () => {
    const expected = { cookies: { sid: 'top-secret' }, headers: { Authorization: 'Bearer a-token' } };
    const message = await messageOf(() => expect(response()).not.toMatchResponse(expected));
    expect(message).toContain(
      'cookies: { "sid": "[withheld]" }\n  headers: { "Authorization": "[withheld]" }',
    );
  });

  it('are shown where they are the difference, and only that one', async () => {
    const report = await refuses(response(), { cookies: { sid: 'other' } });
    expect(report).toContain('cookies.sid\n  - "other"\n  + "top-secret"');
    expect(report).not.toContain('also-secret');
  });

  it("are withheld from a body that echoes the request's", async () => {
    const echo = await supertest(server.url)
      .get('/echo')
      .set({ authorization: 'Bearer a-token', cookie: 'a=1; sid=top-secret' });
    const report = await refuses(echo, { status: 200 });
    expect(report).toContain('"authorization":"Bearer [withheld]","cookie":"a=1; sid=[withheld]"');
  });
});
