import { once } from 'node:events';
import { createServer } from 'node:http';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';

const json = { 'content-type': 'application/json; charset=utf-8' };
const USER = '{"id":7,"name":"Ada","tags":["a","b"]}';
const coded = (coding, compress, status = 200) => [
  status,
  { ...json, 'content-encoding': coding },
  compress(USER),
];

export const user = JSON.parse(USER);

/** By path: status, headers and body. */
export const routes = {
  '/user': [201, { ...json, 'X-Count': '3', 'x-tag': ['a', 'b'], 'x-id': '7' }, USER],
  '/cookies': [
    200,
    {
      'set-cookie': [
        'sid=s%3Atop-secret; Path=/; HttpOnly',
        'theme=dark; Expires=Wed, 01 Jan 2031 00:00:00 GMT',
      ],
    },
    '',
  ],
  '/bom': [200, json, `\uFEFF${USER}`],
  '/latin1': [
    200,
    { 'content-type': 'text/plain; charset=iso-8859-1' },
    Buffer.from([0x63, 0x61, 0x66, 0xe9]),
  ],
  '/latin1-json': [
    200,
    { 'content-type': 'application/json; charset=iso-8859-1' },
    Buffer.from('["é"]', 'latin1'),
  ],
  '/gzip': coded('gzip', gzipSync),
  '/deflate': coded('deflate', deflateSync),
  '/raw-deflate': coded('deflate', deflateRawSync),
  '/br': coded('br', brotliCompressSync),
  '/gzip-500': coded('gzip', gzipSync, 500),
  '/archive': [
    200,
    { 'content-type': 'application/octet-stream', 'content-encoding': 'gzip' },
    gzipSync(gzipSync('x')),
  ],
  '/problem': [404, { 'content-type': 'application/problem+json' }, '{"title":"No such user"}'],
  '/big': [200, json, '{"id":9007199254740993}'],
  '/204': [204, { ...json, 'content-encoding': 'gzip' }, ''],
  '/304': [304, { ...json, 'content-encoding': 'gzip' }, ''],
  '/mislabelled': [502, json, '<h1>Bad Gateway</h1>'],
  '/json-as-text': [200, { 'content-type': 'text/plain' }, USER],
  '/json-string': [200, json, '"hello"'],
  '/rows': [200, { 'content-type': 'application/x-ndjson' }, '{"n":1}\r\n{"n":2}\n'],
  '/form': [200, { 'content-type': 'application/x-www-form-urlencoded' }, 'a=1&b=caf%C3%A9+x&a=2'],
  '/page': [200, { 'content-type': 'Text/HTML; Charset="UTF-8"' }, '<h1>Café</h1>'],
  '/png': [200, { 'content-type': 'image/png' }, Buffer.from([0x89, 0x50, 0xff, 0])],
  '/away': [302, { location: '/home?a=1' }, ''],
};

export function listener(req, res) {
  if (req.url === '/events') {
    res.writeHead(200, { 'content-type': 'text/event-stream' });
    return void res.write('data: 1\n\n');
  }
  if (req.url === '/cut') {
    res.writeHead(200, { ...json, 'content-length': 100 });
    return void res.write('{"id":', () => res.socket.end());
  }
  const [status, headers, body] = routes[req.url];
  res.writeHead(status, {
    ...headers,
    ...(body.length > 0 && { 'content-length': Buffer.byteLength(body) }),
  });
  res.end(body);
}

/** A server on a free loopback port for the tests of this file or block. `url` is set once they run. */
export function useServer(handler = listener) {
  const server = createServer(handler);
  const handle = { server, url: '' };
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    handle.url = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(async () => {
    server.close().closeAllConnections();
    await once(server, 'close');
  });
  return handle;
}
