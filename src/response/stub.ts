import { checkKeys } from '../compare/options.js';
import { loadResponse } from '../shared/libraries.js';
import { tagOf } from '../shared/objects.js';
import { RECEIVED } from '../shared/symbols.js';
import { contentOf, EMPTY, encodeUtf8, type Bytes, type Text } from './body/content.js';
import { eitherKey } from './either-key.js';
import { checkedHeaders, headerMapOf, type HeadersInput } from './headers.js';
import { isBodiless, type Received } from './received.js';
import { codeOf, type StatusName } from './status.js';
import { stringifyJson } from './stringify-json.js';

/**
 * The parts of a stub.
 *
 * @example
 * const parts: ResponseStubInit = { status: 'created', body: { id: 1 } };
 */
export interface ResponseStubInit {
  /** Default 200. */
  status?: number | StatusName | undefined;
  /** Another name for `status`. */
  code?: number | StatusName | undefined;
  headers?: HeadersInput | undefined;
  /** A string, bytes and `URLSearchParams` are sent as they are, and any other value as JSON. */
  body?: unknown;
  /** Another name for `body`. */
  payload?: unknown;
  flash?: unknown;
  session?: unknown;
}

/**
 * A real `Response` that `toMatchResponse` judges synchronously, however often its body has been read.
 *
 * @example
 * const response = createResponseStub({ status: 201, body: { id: 1 } });
 * expect(response).toMatchResponse({ status: 'created', body: { id: dontCare } });
 */
export function createResponseStub(
  init: ResponseStubInit = {},
): Response & { flash?: unknown; session?: unknown } {
  checkKeys(init, ['status', 'code', 'headers', 'body', 'payload', 'flash', 'session'], 'stub key');
  const status = codeOf(eitherKey(init, 'status', 'code') ?? 200);
  if (status < 200 || status > 599)
    throw new TypeError(`A Response has a status from 200 to 599, not ${status}.`);
  const given = eitherKey(init, 'body', 'payload');
  const [content, type] = given === null && isBodiless(status, undefined) ? [EMPTY] : serialize(given);
  const bytes = 'bytes' in content ? content.bytes : encodeUtf8(content.text);
  if (bytes.length > 0 && isBodiless(status, undefined))
    throw new TypeError(`A response with the status ${status} cannot have a body.`);

  const headers = checkedHeaders(init.headers ?? {});
  if (type && !headers.has('content-type')) headers.set('content-type', [type]);
  const pairs = [...headers].flatMap(([name, lines]) => lines.map((line): [string, string] => [name, line]));
  const response = new (loadResponse())(bytes.length > 0 ? bytes : null, { status, headers: pairs });
  const stub = Object.assign(response, { flash: init.flash, session: init.session });
  const received = (): Received => ({
    status,
    headers: headerMapOf(stub.headers),
    content: () => content,
    flash: stub.flash,
    session: stub.session,
  });
  return Object.defineProperty(stub, RECEIVED, { value: received });
}

function serialize(body: unknown): [content: Bytes | Text, type?: string] {
  if (body === undefined || body === '') return [EMPTY];
  const content = contentOf(body, 'maybe');
  if (content && 'text' in content) return [content, 'text/plain; charset=utf-8'];
  if (content) return [{ ...content, bytes: new Uint8Array(content.bytes) }];
  const tag = tagOf(body);
  if (tag === 'URLSearchParams')
    return [{ text: (body as URLSearchParams).toString() }, 'application/x-www-form-urlencoded'];
  if (['Blob', 'File', 'FormData', 'ReadableStream', 'Promise'].includes(tag))
    throw new TypeError(
      `The body of a stub must be at hand, and a ${tag} is read asynchronously. Give its bytes.`,
    );
  return [{ text: stringifyJson(body, 'The body of a stub') }, 'application/json'];
}
