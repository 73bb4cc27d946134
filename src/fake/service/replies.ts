import { validateHeaderName, validateHeaderValue } from 'node:http';
import { isUint8Array } from 'node:util/types';
import { brotliDecompressSync, inflateRawSync, inflateSync } from 'node:zlib';
import { isBlob, isKeyed, tagOf } from '../../shared/objects.js';
import { assertShape, isIntegerIn, show } from '../checks.js';
import type { WireResponse } from '../wire.js';
import { stringifyJson } from './json.js';

type WireHeaders = WireResponse['headers'];

/** A request that the service turns down. The client gets the status and the reason. */
export class HttpRefusal extends Error {
  constructor(
    readonly status: number,
    reason: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(reason);
  }
}

/** A refusal by `strict`. It points to a mistake in the test or in the code, so it also fails the test. */
export class StrictRefusal extends HttpRefusal {}

export function malformedPath(reason: string, { strict }: { strict: boolean }): HttpRefusal {
  return strict ? new StrictRefusal(404, reason) : new HttpRefusal(404, reason);
}

function encodeBody(body: unknown): [bytes: Buffer, type?: string] {
  if (body === undefined) return [Buffer.alloc(0)];
  if (typeof body === 'string') return [Buffer.from(body), 'text/plain; charset=utf-8'];
  if (isUint8Array(body)) return [Buffer.from(body), 'application/octet-stream'];
  return [Buffer.from(stringifyJson(body)), 'application/json; charset=utf-8'];
}

/** A response with its content type, unless `headers` has one, and its true length. */
export function reply(status: number, body?: unknown, headers: WireHeaders = {}): WireResponse {
  const [bytes, type] = encodeBody(body);
  const all: WireHeaders = { ...(type && { 'content-type': type }), ...headers };
  delete all['transfer-encoding'];
  delete all['content-length'];
  if (![204, 205, 304].includes(status)) all['content-length'] = String(bytes.length);
  else if (bytes.length > 0) throw new TypeError(`A ${status} reply cannot have a body`);
  return { status, headers: all, body: bytes };
}

function checkedHeaders(headers: unknown): WireHeaders {
  if (!isKeyed(headers)) throw new TypeError(`The reply's headers must be an object, got ${show(headers)}`);
  const entries = Object.entries(headers).map(([name, value]) => {
    validateHeaderName(name);
    const texts = [value].flat().map((item) => {
      if (typeof item !== 'string' && typeof item !== 'number') {
        throw new TypeError(`The header ${show(name)} must be a string or a number, got ${show(item)}`);
      }
      validateHeaderValue(name, String(item));
      return String(item);
    });
    return [name.toLowerCase(), texts] as const;
  });
  return Object.fromEntries(entries.filter(([, texts]) => texts.length > 0));
}

const startsWith = (bytes: Uint8Array, ...signature: number[]): boolean =>
  signature.every((byte, index) => bytes[index] === byte);

function decodes(decode: (bytes: Uint8Array) => unknown, bytes: Uint8Array): boolean {
  try {
    decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/**
 * Whether a Response's bytes are no longer in its `Content-Encoding`. fetch decodes a body and keeps the header, and so
 * does a Response made from a fetched one. One made from compressed bytes must keep its header.
 */
function isDecoded(response: Response, bytes: Uint8Array): boolean {
  const codings = (response.headers.get('content-encoding') ?? '').toLowerCase().split(/\s*,\s*/);
  const isFetched = response.url !== '';
  if (isFetched && codings.every((coding) => /^(x-gzip|gzip|deflate|br)$/.test(coding))) return true;
  switch (codings.at(-1)) {
    case 'gzip':
    case 'x-gzip':
      return !startsWith(bytes, 0x1f, 0x8b);
    case 'zstd':
      return !startsWith(bytes, 0x28, 0xb5, 0x2f, 0xfd);
    case 'deflate':
      return !decodes(inflateSync, bytes) && !decodes(inflateRawSync, bytes);
    case 'br':
      return !decodes(brotliDecompressSync, bytes);
    default:
      return false;
  }
}

/** What a handler returned, as a response. Throws a `TypeError` if it is none. */
export async function replyFrom(outcome: unknown): Promise<WireResponse | 'network'> {
  if (tagOf(outcome) === 'Response') {
    const response = outcome as Response;
    if (response.type === 'error') return 'network';
    const headers: WireHeaders = {
      ...Object.fromEntries(response.headers),
      'set-cookie': response.headers.getSetCookie(),
    };
    // A clone, so that a handler can return one Response many times.
    const body = response.body ? new Uint8Array(await response.clone().arrayBuffer()) : undefined;
    if (body && isDecoded(response, body)) delete headers['content-encoding'];
    return reply(response.status, body, checkedHeaders(headers));
  }
  assertShape(outcome, 'The reply', ['status', 'headers', 'body']);
  const { status = 200, headers = {}, body } = outcome;
  if (!isIntegerIn(status, 200, 599)) {
    throw new TypeError(`The reply's status must be an integer from 200 to 599, got ${show(status)}`);
  }
  if (!isBlob(body)) return reply(status, body, checkedHeaders(headers));
  const type: WireHeaders = body.type ? { 'content-type': body.type } : {};
  return reply(status, new Uint8Array(await body.arrayBuffer()), { ...type, ...checkedHeaders(headers) });
}
