import { once } from 'node:events';
import { createServer } from 'node:http2';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import axios from 'axios';
import { clients, closeClients } from '../support/clients.js';
import { routes, useServer } from '../support/server.js';
import { hasVerdict } from '../support/verdicts.js';
import { createZstdCompress } from '../support/zstd.js';

/** One frame with the text "ok", written out for a Node that cannot make it. */
const ZSTD_OK = Buffer.from('28b52ffd20021100006f6b', 'hex');
const NO_DECODER = 'this version of Node has no decoder for it';
const server = useServer();
afterAll(closeClients);

function get(client, coding, bytes) {
  routes['/coded'] = [200, { 'content-type': 'text/plain', 'content-encoding': coding }, bytes];
  return clients[client](server.url, '/coded', 'GET');
}

async function hasText(response, text) {
  await hasVerdict(response, { text }, true);
  await hasVerdict(response, { text: 'other' }, false);
}

describe('zstd, which a client undoes only on a Node that has it', () => {
  it.each([
    ['got', 'zstd'],
    ['fetch', 'zstd'],
    ['fetch', 'ZSTD'],
  ])('is never taken for the text through %s, as %j', async (client, coding) => {
    const response = await get(client, coding, ZSTD_OK);
    if (createZstdCompress) await hasText(response, 'ok');
    else await hasVerdict(response, { text: 'ok' }, NO_DECODER);
  });

  it('is never taken for the text through fetch, in a list', async () => {
    const response = await get('fetch', 'zstd, gzip', gzipSync(ZSTD_OK));
    await hasVerdict(response, { text: 'ok' }, createZstdCompress ? true : NO_DECODER);
  });
});

it.each(['GZIP', 'x-gzip', 'gzip, identity'])('undoes %j once through got', async (coding) =>
  hasText(await get('got', coding, gzipSync('ok')), 'ok'),
);

it("undoes nothing more after a list that Node's fetch has undone", async () => {
  const archive = gzipSync('ok');
  const response = await get('fetch', 'gzip, gzip', gzipSync(gzipSync(archive)));
  await hasVerdict(response, { body: archive }, true);
  await hasVerdict(response, { body: Buffer.from('ok') }, false);
});

describe('axios over HTTP/2', () => {
  const http2 = createServer((_, response) => {
    response.writeHead(200, { 'content-type': 'text/plain', 'content-encoding': 'gzip' });
    response.end(gzipSync('ok'));
  });
  beforeAll(() => once(http2.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => once(http2.close(), 'close'));
  const ask = (config) =>
    axios({
      url: `http://127.0.0.1:${(http2.address() as AddressInfo).port}`,
      httpVersion: 2,
      http2Options: { sessionTimeout: 10 },
      proxy: false,
      ...config,
    });

  it.each([
    { responseType: 'text' },
    { responseType: 'arraybuffer' },
    { responseType: 'arraybuffer', decompress: false },
    { responseType: 'stream', decompress: false },
  ])('has its coding undone once with %j', async (config) => hasText(await ask(config), 'ok'));

  it('cannot be judged if it read compressed bytes as text', async () =>
    hasVerdict(
      await ask({ decompress: false }),
      { text: 'ok' },
      'without undoing its Content-Encoding, gzip',
    ));
});
