import { stringify, type ParsedUrlQueryInput } from 'node:querystring';
import { isAnyArrayBuffer } from 'node:util/types';
import type { Dispatcher } from 'undici';
import { isBlob, symbolOf, tagOf } from '../../shared/objects.js';
import { show } from '../checks.js';
import { joinHeaders, targetUrl, type WireRequest } from '../wire.js';

export type DispatchOptions = Dispatcher.DispatchOptions;

export function urlAt(origin: unknown, { method, path }: DispatchOptions): URL | undefined {
  const text = String(origin);
  return method !== 'CONNECT' && URL.canParse(text) ? targetUrl(new URL(text).origin, path) : undefined;
}

/** Where the dispatcher would send the request. A Client or a Pool has its own origin; an Agent is told one. */
export function urlOf(dispatcher: object, options: DispatchOptions | undefined): URL | undefined {
  if (typeof options?.path !== 'string') return undefined;
  const key = symbolOf(dispatcher, 'url');
  const url = urlAt((key && Reflect.get(dispatcher, key)) ?? options.origin, options);
  if (url && options.query) url.search ||= stringify(options.query as ParsedUrlQueryInput);
  return url;
}

/** Headers come as an object, as pairs, or as one list of names and values. */
function headerPairs(headers: DispatchOptions['headers']): Iterable<readonly [string, unknown]> {
  if (!headers) return [];
  if (Array.isArray(headers) && typeof headers[0] === 'string') {
    return headers.flatMap((name, index) => (index % 2 === 0 ? [[name, headers[index + 1]] as const] : []));
  }
  return Symbol.iterator in headers ? (headers as Iterable<[string, unknown]>) : Object.entries(headers);
}

async function readBody(body: unknown, limit: number): Promise<[bytes: Buffer, type?: string | null]> {
  if (body === null || body === undefined) return [Buffer.alloc(0)];
  if (typeof body === 'string') return [Buffer.from(body)];
  if (isAnyArrayBuffer(body)) return [Buffer.from(body)];
  if (ArrayBuffer.isView(body)) return [Buffer.from(body.buffer, body.byteOffset, body.byteLength)];
  if (isBlob(body)) return [Buffer.from(await body.arrayBuffer()), body.type];
  if (tagOf(body) === 'FormData') {
    // Copied, as Node's Response may not take the FormData of another undici.
    const form = new FormData();
    for (const [name, value] of body as FormData) form.append(name, value);
    const encoded = new Response(form);
    return [Buffer.from(await encoded.arrayBuffer()), encoded.headers.get('content-type')];
  }
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of body as AsyncIterable<Uint8Array | string>) {
    chunks.push(Buffer.from(chunk));
    length += Buffer.byteLength(chunk);
    // A stream that has outrun its declared length may never end.
    if (length > limit) break;
  }
  return [Buffer.concat(chunks)];
}

/** Before Node 24, fetch appends its own length to the caller's, as in "12, 12". undici reads the first. */
function declaredLength(header: string | undefined): number {
  const length = header === undefined ? Infinity : Number.parseInt(header, 10);
  if (length >= 0) return length;
  throw Object.assign(new Error(`The content-length ${show(header)} is not a number of bytes`), {
    code: 'UND_ERR_INVALID_ARG',
  });
}

/** The request that undici would put on the wire for these options. */
export async function readRequest(url: URL, options: DispatchOptions): Promise<WireRequest> {
  const given = joinHeaders(headerPairs(options.headers));
  const declared = declaredLength(given['content-length']);
  if (declared !== Infinity) given['content-length'] = String(declared);
  const [body, type] = await readBody(options.body, declared);
  if (body.length > 0 && declared !== Infinity && body.length !== declared) {
    const error = new Error(`The request body does not have its content-length of ${declared} bytes`);
    throw Object.assign(error, { code: 'UND_ERR_REQ_CONTENT_LENGTH_MISMATCH' });
  }
  const headers = {
    host: url.host,
    ...(type && { 'content-type': type }),
    ...(body.length > 0 && { 'content-length': String(body.length) }),
    ...given,
  };
  return { method: (options.method ?? 'GET').toUpperCase(), url, headers, body };
}
