import { brotliCompressSync, gzipSync } from 'node:zlib';
import axios from 'axios';
import { capture, dontCare, partial } from 'kobold-matchers';
import request from 'supertest';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';
import { useServer } from './support/server.js';

let answer;
const server = useServer((_, res) => {
  const { type, body, framing } = answer;
  const bytes = Buffer.from(body);
  if (type) res.setHeader('content-type', type);
  if (framing === 'whole') return res.end(bytes);
  if (framing === 'chunked') return res.writeHead(200).end(bytes);
  res.setHeader('content-encoding', framing).end((framing === 'br' ? brotliCompressSync : gzipSync)(bytes));
});
const clients = {
  axios: () => axios.get(server.url, { proxy: false }),
  supertest: () => request(server.url).get('/'),
};
function get(client, type, body, framing = 'whole') {
  answer = { type, body, framing };
  return clients[client]();
}
const JSON_TYPE = 'application/json';
const latin1 = (text) => Buffer.from(text, 'latin1');

describe.each(['chunked', 'gzip', 'br'])('text through axios, %s', (framing) => {
  it.each(['text/plain', 'text/html', undefined])('is judged under the type %s', async (type) => {
    const response = await get('axios', type, 'Hello World', framing);
    for (const pattern of ['Hello World', /Hello/, dontCare.string()]) {
      await accepts(response, { body: pattern });
      await accepts(response, { text: pattern });
    }
    expect(await refuses(response, { body: 'Hello' })).toContain('+ "Hello World"');
  });

  it('is not taken for a JSON string without its quotes', async () => {
    await failsBothWays(
      await get('axios', JSON_TYPE, '"ok"', framing),
      { text: 'ok' },
      'did not keep its text',
    );
  });

  it('is judged as a value where no text could give another verdict', async () => {
    const response = await get('axios', 'text/plain', '42', framing);
    await accepts(response, { body: dontCare });
    for (const body of ['abc', '43', 43]) expect(await refuses(response, { body })).toContain('+ 42');
    for (const body of ['42', '42.0', 42, dontCare.string()])
      await failsBothWays(response, { body }, 'did not keep its text');
  });
});

describe('text through axios that Content-Length leaves two readings of', () => {
  it.each([
    ['a number with a shorter spelling', JSON_TYPE, '{"name":"Ada","n":1500}', /Ada/, /1500/],
    ['a fraction', JSON_TYPE, '{"name":"Ada","n":0.05}', /Ada/, /0\.05/],
    ['an escape', JSON_TYPE, '{"name":"Ada\\u001b"}', /Ada/, /001b/],
    ['a byte-order mark, or quotes and a line end', 'text/plain', '\uFEFFAda', /Ada/, /^Ada/],
  ])('is judged where the pattern does not depend on %s', async (_, type, body, free, dependent) => {
    const response = await get('axios', type, body);
    await accepts(response, { text: free });
    expect(await refuses(response, { text: /Bob/ })).toContain('Ada');
    await failsBothWays(response, { text: dependent }, "Give axios { responseType: 'arraybuffer' }");
  });

  it('is whole where only a string looks like such a number', async () => {
    const text = '{"total":"1,500","id":"urn:5e3"}';
    await accepts(await get('axios', JSON_TYPE, text), { text });
  });
});

describe.each(['axios', 'supertest'])('U+FFFD through %s', (client) => {
  const user = { id: 1, name: 'caf\uFFFD' };

  it.each([
    ['text/plain', 'caf\uFFFD', 'caf\uFFFD'],
    [JSON_TYPE, JSON.stringify(user), user],
    [JSON_TYPE, '"caf\uFFFD"', 'caf\uFFFD'],
  ])('is a character like any other where the length proves it: %s %s', async (type, text, body) => {
    const response = await get(client, type, text);
    await accepts(response, { body, text });
    await refuses(response, { body: 'café' });
  });

  it.each(['chunked', 'gzip'])('is judged by a pattern that does not depend on it, %s', async (framing) => {
    const response = await get(client, JSON_TYPE, JSON.stringify(user), framing);
    const id = capture();
    await accepts(response, { body: { id, name: dontCare.string(/^caf/) } });
    expect(id.value).toBe(1);
    expect(await refuses(response, { body: partial({ id: 2 }) })).toContain('body.id');
    await failsBothWays(response, { body: user }, 'kept no bytes');

    const text = await get(client, 'text/plain', user.name, framing);
    await accepts(text, { text: /^caf/ });
    await failsBothWays(text, { text: /\uFFFD/ }, 'kept no bytes');
    await failsBothWays(text, { body: latin1('café') }, 'kept no bytes');
  });

  it.each([
    ['the length shows other bytes', 'text/plain', latin1('café'), 'whole'],
    ['the length shows other bytes in JSON', JSON_TYPE, latin1('{"a":"café"}'), 'whole'],
    ['the type names another charset', 'text/plain; charset=iso-8859-1', latin1('café'), 'chunked'],
    ['JSON names another charset', `${JSON_TYPE}; charset=iso-8859-1`, latin1('{"a":"café"}'), 'chunked'],
    ['the body is UTF-16', 'text/plain', Buffer.from('\uFEFFcaf', 'utf16le'), 'chunked'],
  ])('is never judged where %s', async (_, type, bytes, framing) => {
    const response = await get(client, type, bytes, framing);
    const body = type.startsWith(JSON_TYPE) ? { a: 'café' } : 'café';
    await failsBothWays(response, { body }, 'kept no bytes');
  });
});

it('judges what does not depend on the characters of mislabelled JSON through axios', async () => {
  const response = await get('axios', `${JSON_TYPE}; charset=iso-8859-1`, '{"id":1,"a":"é"}', 'chunked');
  await accepts(response, { body: partial({ id: 1 }) });
  await failsBothWays(response, { body: partial({ a: 'é' }) }, 'kept no bytes');
});

it('judges the fields of a multipart body through supertest, where the pattern leaves its files out', async () => {
  const form = new FormData();
  form.set('title', 'Tea');
  form.set('file', new File(['x'], 'a.txt'));
  const sent = new Response(form);
  const response = await get('supertest', sent.headers.get('content-type'), await sent.arrayBuffer());
  await accepts(response, { body: partial({ title: 'Tea' }) });
  await accepts(response, { body: { title: 'Tea' } }, { ignore: ['file'] });
  expect(await refuses(response, { body: { title: 'Jam' } }, { hash: 'existing' })).toContain('body.title');
  for (const body of [{ title: 'Tea' }, partial({ file: dontCare.absent() })])
    await failsBothWays(response, { body }, 'took the files out');
});
