import { deflateSync } from 'node:zlib';
import { clients } from '../support/clients.js';
import { messageOf } from '../support/outcomes.js';
import { useServer } from '../support/server.js';
import { hasVerdict } from '../support/verdicts.js';
import { createZstdCompress, zstdCompressSync } from '../support/zstd.js';

let sent: { coding: string; bytes: Buffer };
const server = useServer((_, response) => {
  response.writeHead(200, { 'content-type': 'text/event-stream', 'content-encoding': sent.coding });
  response.write(sent.bytes);
});

/** A stream that gives these pieces in one chunk, and stays open. */
function open(coding, ...pieces) {
  sent = { coding, bytes: Buffer.concat(pieces) };
  return clients['node:http'](server.url, '/', 'GET');
}

const TEXTS = ['data: 1\n\n', 'data: 2\n\n'];
const events = [{ data: 1 }, { data: 2 }];

(createZstdCompress ? it : it.skip)('reads on into the next zstd frame of a chunk', async () => {
  const frames = TEXTS.map((text) => zstdCompressSync(text));
  await hasVerdict(await open('zstd', ...frames), { events }, true);
  await hasVerdict(await open('zstd', ...frames), { events: [{ data: 1 }, { data: 3 }] }, false);
});

(createZstdCompress ? it.skip : it)('names a missing zstd decoder without waiting for the end', async () =>
  hasVerdict(
    await open('zstd', Buffer.from('28b52ffd', 'hex')),
    { events },
    'this version of Node has no decoder for it',
  ),
);

it('takes no events from what follows the end of a deflate stream', async () => {
  const ask = () => open('deflate', ...TEXTS.map((text) => deflateSync(text)));
  await hasVerdict(await ask(), { events: events.slice(0, 1) }, true);
  const response = await ask();
  const message = await messageOf(() => expect(response).toMatchResponse({ events }, { bodyTimeout: 150 }));
  expect(message).toContain('did not end within bodyTimeout');
});
