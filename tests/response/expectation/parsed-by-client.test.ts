import axios from 'axios';
import { assertResponseMatches, dontCare, partial } from 'kobold-matchers';
import request from 'supertest';
import { failureOf } from '../../support/reports.js';
import { useServer } from '../support/server.js';
import { hasVerdict } from '../support/verdicts.js';

let answer;
const server = useServer((_, res) => {
  const { type, text, hasLength } = answer;
  if (type) res.setHeader('content-type', type);
  if (hasLength) res.end(text);
  else res.writeHead(200).end(text);
});
function viaAxios(type, text, hasLength = false) {
  answer = { type, text, hasLength };
  return axios.get(server.url, { proxy: false });
}

const { oneOf, not } = dontCare;
const [JSON_TYPE, LATIN1] = ['application/json', 'application/json; charset=iso-8859-1'];
const [NO_TEXT, NO_BYTES, ROUNDED] = ['did not keep its text', 'kept no bytes', 'may have rounded'];

describe('a large integer that axios has parsed', () => {
  it.each<[string, string, unknown, boolean | string]>([
    ['a positive one', '{"id":9007199254740993}', { id: 9007199254740992 }, ROUNDED],
    ['a negative one', '{"id":-9007199254740993}', { id: -9007199254740992 }, ROUNDED],
    ['a negative bigint', '{"id":-9007199254740993}', { id: -9007199254740993n }, ROUNDED],
    ['one in a rule', '[[-9007199254740993]]', [[oneOf(1, -9007199254740992)]], ROUNDED],
    ['one that is the whole body', '-9007199254740993', -9007199254740992, ROUNDED],
    ['one that the pattern leaves open', '{"id":-9007199254740993}', { id: dontCare.number() }, true],
    ['one in the pattern alone', '{"id":1}', { id: 9007199254740993n }, false],
    ['the last safe one', '{"id":-9007199254740991}', { id: -9007199254740991 }, true],
  ])('%s', async (_, text, body, verdict) => hasVerdict(await viaAxios(JSON_TYPE, text), { body }, verdict));
});

describe('a body that axios has parsed, without a Content-Length', () => {
  it.each<[string, string | undefined, unknown, unknown, boolean | string]>([
    ['an object under any type', 'text/plain', '{"a":1}', { a: 1 }, true],
    ['a number without a type', undefined, '7', 7, true],
    ['a number as JSON', JSON_TYPE, '7', 7, true],
    ['a string that would be quoted as JSON', JSON_TYPE, '"7"', '7', true],
    ['an object against a string', JSON_TYPE, '"ok"', { a: 1 }, false],
    ['a list against a string', JSON_TYPE, '"ok"', [], false],
    ['an empty JSON body', JSON_TYPE, '', '', true],
    ['a string that may lack its quotes', JSON_TYPE, 'ok', 'ok', NO_TEXT],
    ['a string or an object against it', JSON_TYPE, 'ok', oneOf('ok', {}), NO_TEXT],
    ['another string against it', JSON_TYPE, 'ok', 'no', NO_TEXT],
    ['one line of JSON lines', 'application/x-ndjson', '{"a":1}', { a: 1 }, NO_TEXT],
    ['a RegExp', JSON_TYPE, '{"a":1}', /"a":1/, NO_TEXT],
    ['a rule for bytes', JSON_TYPE, '[1]', not(Buffer.from('[1]')), NO_TEXT],
    ['dontCare against the text null', 'text/plain', 'null', dontCare, NO_TEXT],
    ['digits that round to the value', 'text/plain', '9007199254740993', '9007199254740993', NO_TEXT],
    ['the text of an object', 'text/plain', '{"a":1}', '{"a":1}', NO_TEXT],
    ['the text true', 'text/plain', 'true', 'true', NO_TEXT],
    ['a string that equals the value', 'text/plain', '"true"', 'true', NO_TEXT],
    ['a value outside ASCII under another charset', LATIN1, '["é"]', ['é'], NO_BYTES],
    ['a key outside ASCII under another charset', LATIN1, '{"a":1,"é":1}', { a: 1, é: 1 }, NO_BYTES],
    ['a key that was no UTF-8', JSON_TYPE, Buffer.from('{"é":1}', 'latin1'), { '\uFFFD': 1 }, NO_BYTES],
    ['a value outside ASCII under UTF-8', JSON_TYPE, '["é"]', ['é'], true],
  ])('%s', async (_, type, text, body, verdict) => hasVerdict(await viaAxios(type, text), { body }, verdict));
});

describe('a text that axios may have taken out of its quotes', () => {
  it.each([
    ['a table', 'text/csv', '\uFEFFid', []],
    ['an event stream', 'text/event-stream', '\uFEFFdata: 1', []],
    ['a form', 'application/x-www-form-urlencoded', '\uFEFFa=1', { a: '1' }],
  ])('is not called a mismatch as %s', async (_, type, text, body) => {
    const response = await viaAxios(type, text, true);
    expect(() => expect(response).not.toMatchResponse({ body })).toThrow(/must not|cannot be judged/);
  });
});

describe('a value that the test has parsed', () => {
  const assertParsed = (parsedBody, body) => () =>
    assertResponseMatches({ expected: { body }, responseCode: 200, responseHeaders: {}, parsedBody });

  it.each([['ok'], [{ id: 2 ** 60 }], [['\uFFFD']]])('is taken as it is: %j', (value) => {
    assertParsed(value, value)();
    expect(failureOf(assertParsed(value, dontCare.number()))).toContain('1 difference');
  });
});

describe('a multipart body from which supertest has taken a file', () => {
  const part = (rest) => `--b\r\nContent-Disposition: form-data; name=${rest}\r\n\r\n1\r\n`;
  const text = `${part('"a"')}${part('"f"; filename="f.txt"\r\nContent-Type: text/plain')}--b--\r\n`;

  it.each<[string, unknown, boolean | string]>([
    ['dontCare', dontCare, true],
    ['a subset of its fields', partial({ a: '1' }), true],
    ['a rule that may look at the file', not({ a: '2' }), 'took the files out'],
  ])('against %s', async (_, body, verdict) => {
    answer = { type: 'multipart/form-data; boundary=b', text };
    await hasVerdict(await request(server.url).get('/'), { body }, verdict, { hash: 'existing' });
  });
});
