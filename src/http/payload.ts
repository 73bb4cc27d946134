import { bytesOf, isBinary } from '../compare/values/binary.js';
import { encodeUtf8 } from '../response/body/content.js';
import { stringifyJson } from '../response/stringify-json.js';
import { isBlob, tagOf } from '../shared/objects.js';
import { encodeFields } from './fields.js';

/** A request's body. It is held whole, so that a 307 or 308 can send it again. */
export interface Payload {
  readonly bytes: Uint8Array;
  readonly type: string;
}

type BodyOptions = Partial<Record<'json' | 'form' | 'body', unknown>>;

const FORM = 'application/x-www-form-urlencoded';

export function payloadOf(options: BodyOptions): Payload | Promise<Payload> | undefined {
  const { json, form, body } = options;
  const given = Object.entries({ json, form, body }).filter(([, value]) => value !== undefined);
  if (given.length > 1)
    throw new TypeError(
      `A request has one body, but ${given.map(([name]) => `"${name}"`).join(' and ')} were given.`,
    );
  if (json !== undefined)
    return { bytes: encodeUtf8(stringifyJson(json, '"json"')), type: 'application/json' };
  if (form !== undefined) return { bytes: encodeUtf8(encodeFields(form, 'form')), type: FORM };
  if (body === undefined) return undefined;
  if (typeof body === 'string') return { bytes: encodeUtf8(body), type: 'text/plain; charset=utf-8' };
  // A copy, since the caller may fill the buffer again before it is sent.
  if (isBinary(body)) return { bytes: new Uint8Array(bytesOf(body)), type: 'application/octet-stream' };
  if (isBlob(body)) return read(body, body.type || 'application/octet-stream');
  if (tagOf(body) === 'URLSearchParams') return payloadOf({ form: body });
  if (tagOf(body) === 'FormData') return multipart(body);
  throw new TypeError(
    `"body" must be a string, bytes, a Blob, a FormData or a URLSearchParams, not ${tagOf(body)}. For an object use "json" or "form".`,
  );
}

function multipart(given: unknown): Promise<Payload> {
  if (!(Symbol.iterator in (given as object)))
    throw new TypeError('"body" takes the standard FormData, not that of the package form-data.');
  // A copy, since a Response would take another library's FormData for the text "[object FormData]".
  const form = new FormData();
  for (const [name, value] of given as FormData) form.append(name, value);
  const encoded = new Response(form);
  return read(encoded, encoded.headers.get('content-type')!);
}

async function read(source: Blob | Response, type: string): Promise<Payload> {
  return { bytes: new Uint8Array(await source.arrayBuffer()), type };
}
