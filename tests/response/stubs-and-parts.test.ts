import { assertResponseMatches, capture, createResponseStub, dontCare } from 'kobold-matchers';
import { expectTypeError, failureOf } from '../support/reports.js';
import { accepts } from './support/outcomes.js';

describe('createResponseStub', () => {
  it('gives a real Response, which matches at once even after it was read', async () => {
    const response = createResponseStub({
      code: 'created',
      headers: { 'X-A': 1 },
      payload: { at: new Date(0) },
    });
    expect(response).toBeInstanceOf(Response);
    expect([response.status, response.headers.get('x-a')]).toEqual([201, '1']);
    expect(await response.json()).toEqual({ at: '1970-01-01T00:00:00.000Z' });
    expect(response).toMatchResponse({
      headers: { 'content-type': 'application/json' },
      body: { at: dontCare.iso8601() },
    });
    expect(failureOf(() => expect(response).toMatchResponse({ body: {} }))).toContain(
      'body.at: unexpected key',
    );
  });

  it('sends each kind of body as a server would', async () => {
    await accepts(createResponseStub(), { status: 200, body: '' });
    await accepts(createResponseStub({ status: 204, body: null }), { body: '' });
    await accepts(createResponseStub({ body: 'é' }), {
      body: 'é',
      headers: { 'content-type': 'text/plain' },
    });
    await accepts(createResponseStub({ body: new URLSearchParams('a=1') }), { body: { a: '1' } });
    await accepts(createResponseStub({ body: [2n ** 64n + 1n, 'bigint:1'] }), {
      text: '[18446744073709551617,"bigint:1"]',
    });
    await accepts(
      createResponseStub({
        headers: new Headers([
          ['set-cookie', 'a=1'],
          ['set-cookie', 'b=2'],
        ]),
      }),
      { cookies: { a: '1', b: '2' } },
    );
  });

  it.each([
    [{ stauts: 200 }, 'Unknown stub key "stauts"'],
    [{ status: '2xx' }, 'Unknown status "2xx"'],
    [{ status: 101 }, 'from 200 to 599, not 101'],
    [{ status: 204, body: 'x' }, 'the status 204 cannot have a body'],
    [{ body: 1, payload: 2 }, '"payload" is another name for "body"'],
    [{ body: { tags: new Set([1]) } }, 'a Map or Set would lose its content'],
    [{ body: new Blob(['x']) }, 'a Blob is read asynchronously'],
    [{ headers: { a: 'b\r\nc: d' } }, 'The header "a" holds a line break'],
  ])('refuses case %#', (init, text) => expectTypeError(() => createResponseStub(init), text));
});

describe('assertResponseMatches', () => {
  const parts = {
    method: 'post',
    path: '/users',
    responseCode: 201,
    responseHeaders: { 'Content-Type': 'application/json' },
  };

  it('parses responseBody, and sets captures', () => {
    const id = capture();
    assertResponseMatches(
      { ...parts, responseBody: '{"id":1,"x":2}', expected: { body: { id } } },
      { hash: 'existing' },
    );
    expect(id.value).toBe(1);
  });

  it('prefers parsedBody, and takes a flash', () => {
    const expected = { body: { at: new Date(0) }, text: 'raw', flash: { notice: 'Hi' } };
    const given = { ...parts, responseBody: 'raw', parsedBody: { at: new Date(0) }, expected };
    expect(assertResponseMatches({ ...given, responseFlash: { notice: 'Hi' } })).toBeUndefined();
    expect(failureOf(() => assertResponseMatches({ ...given, responseFlash: {} }))).toContain(
      'flash.notice: missing key',
    );
  });

  it('throws the report as an AssertionError', () => {
    const fail = () =>
      assertResponseMatches({ ...parts, responseBody: '{"id":1}', expected: { status: 200 } });
    expect(fail).toThrow(expect.objectContaining({ name: 'AssertionError' }));
    expect(failureOf(fail)).toBe(
      'POST /users answered 201\n\n1 difference (- expected, + received)\n\nstatus\n  - 200\n  + 201\n\nThe body: {"id":1}',
    );
  });

  it('does not take a part that was left out for an empty one', () => {
    expect(failureOf(() => assertResponseMatches({ ...parts, expected: { body: '' } }))).toContain(
      'neither responseBody nor parsedBody',
    );
    expect(
      failureOf(() => assertResponseMatches({ ...parts, parsedBody: {}, expected: { text: '' } })),
    ).toContain('Give responseBody too');
  });

  it.each([
    [{ responseCode: '201' }, '"responseCode" must be a whole number'],
    [
      { responseHeaders: undefined, expected: { headers: { a: undefined } } },
      '"responseHeaders" must be an object',
    ],
    [{ responseBody: {} }, 'Give a parsed value as "parsedBody"'],
    [{ body: 'x' }, 'Unknown assertResponseMatches() key "body"'],
  ])('refuses case %#', (wrong, text) => {
    expectTypeError(() => assertResponseMatches({ ...parts, expected: { status: 201 }, ...wrong }), text);
  });
});
