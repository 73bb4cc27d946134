import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { joinHeaders, targetUrl, type Responder } from './wire.js';
import type { FakeServer } from './types.js';

/** A node:http server. `accept` gives a request its responder, and `urlOf` tells which URL the client asked for. */
export function serverFor(
  accept: () => Responder,
  urlOf: (request: IncomingMessage) => URL | undefined,
): Server {
  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = urlOf(request);
    if (!url) return void response.writeHead(400).end();
    const respond = accept();
    const headers = joinHeaders(Object.entries(request.headersDistinct));
    const answer = await respond({ method: request.method!, url, headers, body: await buffer(request) });
    if (answer === 'network') return void response.destroy();
    response.sendDate = false;
    response.writeHead(answer.status, answer.headers).end(answer.body);
  }
  // Reading fails only when the client has gone, and then there is nobody to answer.
  return createServer((request, response) => void serve(request, response).catch(() => response.destroy()));
}

/** Serves on a free loopback port, without holding the process open. */
export async function listen(accept: () => Responder, basePath: string): Promise<FakeServer> {
  let origin = '';
  const server = serverFor(accept, (request) => targetUrl(origin, request.url!));
  server.on('connection', (socket) => socket.unref());
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(0, '127.0.0.1', resolve));
  origin = `http://127.0.0.1:${(server.unref().address() as AddressInfo).port}`;
  return {
    url: origin + basePath,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
