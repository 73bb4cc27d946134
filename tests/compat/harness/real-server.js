import { once } from 'node:events';
import { createServer } from 'node:http';

/** The service that fixtures call or fake, on loopback. It answers `{ "real": true }` to everything. */
const server = createServer((_request, response) => {
  response.writeHead(200, {
    'content-type': 'application/json',
    'access-control-allow-origin': '*',
    connection: 'close',
  });
  response.end('{"real":true}');
}).unref();
await once(server.listen(0, '127.0.0.1'), 'listening');

export const REAL_URL = `http://127.0.0.1:${server.address().port}`;
