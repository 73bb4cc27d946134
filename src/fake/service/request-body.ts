import { isUtf8 } from 'node:buffer';
import { MIMEType, TextDecoder } from 'node:util';
import { messageOf } from '../../shared/errors.js';
import { groupFields } from '../../shared/group-fields.js';
import { isKeyed } from '../../shared/objects.js';
import { parseJson } from '../../shared/parse-json.js';
import { show } from '../checks.js';
import type { WireRequest } from '../wire.js';
import { copyJson } from './json.js';
import { Refusal } from './replies.js';

export interface RequestBody {
  /** The media type without its parameters. */
  type?: string;
  /** A fresh copy of the content: parsed if it can be, else text, else bytes. */
  content(): unknown;
  /** A fresh copy of the content as a record's fields. Throws a `Refusal` if it is not one. */
  fields(): Record<string, unknown>;
}

function mediaType(header: string | undefined): MIMEType | undefined {
  try {
    return new MIMEType(header ?? '');
  } catch {
    return undefined;
  }
}

function decode(bytes: Buffer, type: MIMEType): string {
  const charset = type.params.get('charset') ?? 'utf-8';
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(charset, { fatal: true });
  } catch {
    throw new Refusal(415, `The charset ${show(charset)} is not supported`);
  }
  return decoder.decode(bytes);
}

async function parseMultipart({ body, headers }: WireRequest): Promise<unknown> {
  const form = await new Response(body, { headers: { 'content-type': headers['content-type']! } }).formData();
  return groupFields(
    Array.from(form, ([name, value]) => {
      if (typeof value === 'string') return [name, value];
      throw new Refusal(415, `The field ${show(name)} is a file, which a record cannot hold`);
    }),
  );
}

async function parse(request: WireRequest, type: MIMEType | undefined): Promise<unknown> {
  const { body, headers } = request;
  if (body.length === 0) throw new Refusal(400, 'The request has no body');
  const encoding = headers['content-encoding'] ?? 'identity';
  if (encoding !== 'identity')
    throw new Refusal(415, `The content encoding ${show(encoding)} is not supported`);
  if (type?.essence === 'multipart/form-data') return parseMultipart(request);
  if (type?.essence === 'application/x-www-form-urlencoded') {
    return groupFields(new URLSearchParams(`&${decode(body, type)}`));
  }
  if (type && /^json$|\+json$/.test(type.subtype)) return copyJson(parseJson(decode(body, type)));
  const sent = type ? `is ${type.essence}` : 'is missing or malformed';
  throw new Refusal(415, `The content type ${sent}; send application/json or a form`);
}

/** Reads any body. One that cannot be a record is refused only when its fields are asked for. */
export async function readBody(request: WireRequest): Promise<RequestBody> {
  const type = mediaType(request.headers['content-type']);
  try {
    const parsed = await parse(request, type);
    return {
      type: type?.essence,
      content: () => copyJson(parsed),
      fields() {
        if (!isKeyed(parsed)) throw new Refusal(400, 'The body must be a JSON object');
        return copyJson(parsed);
      },
    };
  } catch (error) {
    const { body } = request;
    return {
      type: type?.essence,
      content: () => (body.length === 0 ? undefined : isUtf8(body) ? body.toString() : Buffer.from(body)),
      fields() {
        if (error instanceof Refusal) throw error;
        throw new Refusal(400, `The body is not valid ${type?.essence}: ${messageOf(error)}`);
      },
    };
  }
}
