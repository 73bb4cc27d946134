import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { printValue } from '../compare/text/print-value.js';
import { headerMapOf, rawHeaderMapOf } from '../response/headers.js';

export type Listener = (req: IncomingMessage, res: ServerResponse) => unknown;
export type FetchHandler = (request: Request, bindings: object) => unknown;

export function isResponse(value: unknown): value is Response {
  const { status, arrayBuffer } = Object(value) as Partial<Response>;
  return typeof status === 'number' && typeof arrayBuffer === 'function';
}

/**
 * Serves a fetch handler over node:http. Its second argument is `{ incoming, outgoing }`, as Hono has it on Node.
 * Not @hono/node-server, which adds a Content-Type that the app did not send, and turns a failing body into a 500.
 */
export function fetchListener(handler: FetchHandler): Listener {
  return async (incoming, outgoing) => {
    const gone = new AbortController();
    outgoing.once('close', () => {
      if (!outgoing.writableFinished) gone.abort();
    });
    const response = await handler(await requestOf(incoming, gone.signal), { incoming, outgoing });
    if (!isResponse(response)) {
      throw new TypeError(
        `a fetch handler must return a Response, not ${printValue(response)}. For a node:http listener, declare both parameters: (req, res)`,
      );
    }
    for (const [name, lines] of headerMapOf(response.headers)) outgoing.setHeader(name, lines);
    outgoing.writeHead(response.status, response.statusText || undefined);
    const reader = (response.body as ReadableStream<Uint8Array> | null)?.getReader();
    const cancel = (): void => void reader?.cancel().catch(() => {});
    if (incoming.method === 'HEAD' || gone.signal.aborted) cancel();
    gone.signal.addEventListener('abort', cancel);
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      if (!outgoing.write(next.value)) await once(outgoing, 'drain', { signal: gone.signal });
    }
    outgoing.end();
  };
}

async function requestOf(incoming: IncomingMessage, signal: AbortSignal): Promise<Request> {
  const { method = 'GET', url = '/', rawHeaders } = incoming;
  const chunks: Uint8Array[] = [];
  for await (const chunk of incoming) chunks.push(chunk as Uint8Array);
  const hasBody = chunks.length > 0 && method !== 'GET' && method !== 'HEAD';
  return new Request(`http://${incoming.headers.host}${url}`, {
    method,
    headers: [...rawHeaderMapOf(rawHeaders)].flatMap(([name, lines]) => lines.map((line) => [name, line])),
    body: hasBody ? Buffer.concat(chunks) : null,
    signal,
  });
}
