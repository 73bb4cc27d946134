import { clients, closeClients } from './support/clients.js';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';
import { routes, useServer } from './support/server.js';
import { createZstdCompress, zstdCompressSync as compress } from './support/zstd.js';

const CHECKSUM_FLAG = 201;
const SKIPPABLE = Buffer.from([0x50, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7]);
const server = useServer();
afterAll(closeClients);

function get(frames, client = 'node:http') {
  routes['/zstd'] = [
    200,
    { 'content-type': 'text/plain', 'content-encoding': 'zstd' },
    Buffer.concat(frames),
  ];
  return clients[client](server.url, '/zstd', 'GET');
}

(createZstdCompress ? describe : describe.skip)('a zstd body', () => {
  it.each(['node:http', 'undici.request', 'Fastify inject', 'Hono app.request', 'Lambda', 'openSession'])(
    'has all its frames through %s',
    async (client) => {
      const response = await get(
        [SKIPPABLE, compress('one '), SKIPPABLE, compress(''), compress('two')],
        client,
      );
      await accepts(response, { text: 'one two' });
      expect(await refuses(response, { text: 'one ' })).toContain('one two');
    },
  );

  it('may have frames of many blocks, with checksums', async () => {
    const texts = ['a'.repeat(400_000), Array.from({ length: 60_000 }, (_, n) => n * n).join(), 'z'];
    const params = { [CHECKSUM_FLAG]: 1 };
    await accepts(await get(texts.map((text) => compress(text, { params }))), { text: texts.join('') });
  });

  it('cannot be judged if a frame is cut short, or other bytes follow', async () => {
    for (const rest of [compress('two').subarray(0, -1), Buffer.from('other')])
      await failsBothWays(await get([compress('one'), rest]), { text: 'one' }, 'cannot be decompressed');
  });

  it('counts all its frames against maxBodyBytes', async () =>
    failsBothWays(
      await get(Array(3).fill(compress('a'.repeat(40)))),
      { text: /a/ },
      'larger than maxBodyBytes',
      {
        maxBodyBytes: 100,
      },
    ));
});

(createZstdCompress ? it.skip : it)('cannot be judged on a Node without zstd', async () =>
  failsBothWays(await get([SKIPPABLE]), { text: '' }, 'this version of Node has no decoder for it'),
);
