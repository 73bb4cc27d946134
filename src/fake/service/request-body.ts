import { isUtf8 } from 'node:buffer';
import { MIMEType, TextDecoder } from 'node:util';
import { messageOf } from '../../shared/errors.js';
import { groupFields } from '../../shared/group-fields.js';
import { parseJson } from '../../shared/parse-json.js';
import { show } from '../checks.js';
import type { WireRequest } from '../wire.js';
import { copyJson } from './json.js';
import { nestFields } from './nested-form.js';
import { HttpRefusal } from './replies.js';

export interface RequestBody {
  /** The media type without its parameters. */
  type?: string;
  /** A fresh copy of the content: parsed if it can be, else text, else bytes. An upload is a `File`. */
  content(): unknown;
  /** A fresh copy of the content as JSON data. Throws an `HttpRefusal` if it is none. */
  data(): unknown;
}

type FormField = readonly [name: string, value: string | File];

function mediaType(header: string | undefined): MIMEType | undefined {
  try {
    return new MIMEType(header ?? '');
  } catch {
    return undefined;
  }
}

function decoderOf(type: MIMEType, ignoreBOM = false): TextDecoder {
  const charset = type.params.get('charset') ?? 'utf-8';
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM });
  } catch {
    throw new HttpRefusal(415, `The charset ${show(charset)} is not supported`);
  }
}

/** A form with one of these charsets may still percent-encode UTF-8. */
const NOT_OF_ESCAPES = /^((us-)?ascii|utf-16([bl]e)?)$/i;
/** From an escape to the end of its word: in Shift JIS or GBK, a character's last byte may be a plain letter. */
const ESCAPED = /%[\da-f]{2}[%\d@-~]*/gi;

/** `URLSearchParams` reads escapes as UTF-8 and replaces what is not, so they are first read in the form's own charset. */
function urlEncodedFields(body: Buffer, type: MIMEType): FormField[] {
  const ofEscapes = decoderOf(type, true);
  const prefersUtf8 = NOT_OF_ESCAPES.test(type.params.get('charset') ?? '');
  const text = decoderOf(type)
    .decode(body)
    .replace(ESCAPED, (escaped) => {
      const bytes = unescapeBytes(escaped);
      return encodeURIComponent(prefersUtf8 && isUtf8(bytes) ? bytes.toString() : ofEscapes.decode(bytes));
    });
  return [...new URLSearchParams(`&${text}`)];
}

function unescapeBytes(ascii: string): Buffer {
  // The global `unescape` gives each escape as one Latin-1 character. It also reads `%u0041`, which is no escape here.
  return Buffer.from(unescape(ascii.replaceAll('%u', '%25u')), 'latin1');
}

function formBody(fields: readonly FormField[], nestedForms: boolean): RequestBody {
  const content = (): unknown => (nestedForms ? nestFields(fields) : groupFields(fields));
  // Names that cannot be nested must throw now, while the body can still be logged as text.
  content();
  const file = fields.find(([, value]) => typeof value !== 'string');
  return {
    content,
    data() {
      if (file)
        throw new HttpRefusal(
          415,
          `The field ${show(file[0])} is a file, which a record cannot hold; take it in a handler`,
        );
      return content();
    },
  };
}

function jsonBody(text: string): RequestBody {
  const parsed = parseJson(text);
  try {
    const checked = copyJson(parsed);
    return { content: () => copyJson(checked), data: () => copyJson(checked) };
  } catch (error) {
    if ((error as Error).name === 'RangeError')
      throw new HttpRefusal(400, 'The body is nested too deeply to store');
    throw error;
  }
}

async function parse(
  request: WireRequest,
  type: MIMEType | undefined,
  nestedForms: boolean,
): Promise<RequestBody> {
  const { method, body, headers } = request;
  const isForm = type?.essence === 'application/x-www-form-urlencoded';
  // An SDK that sends nested forms sends an empty one for a write without fields.
  const mayBeEmpty = isForm && nestedForms && ['POST', 'PUT', 'PATCH'].includes(method);
  if (body.length === 0 && !mayBeEmpty) throw new HttpRefusal(400, 'The request has no body');
  const encoding = headers['content-encoding'] ?? 'identity';
  if (encoding !== 'identity')
    throw new HttpRefusal(415, `The content encoding ${show(encoding)} is not supported`);
  if (type?.essence === 'multipart/form-data') {
    const form = await new Response(body, {
      headers: { 'content-type': headers['content-type']! },
    }).formData();
    return formBody([...form], nestedForms);
  }
  if (isForm) return formBody(urlEncodedFields(body, type), nestedForms);
  if (type && /^json$|\+json$/.test(type.subtype)) return jsonBody(decoderOf(type).decode(body));
  const sent = type ? `is ${type.essence}` : 'is missing or malformed';
  throw new HttpRefusal(415, `The content type ${sent}; send application/json or a form`);
}

/** Reads any body. One that cannot be a record is refused only when its data is asked for. */
export async function readBody(request: WireRequest, nestedForms: boolean): Promise<RequestBody> {
  const type = mediaType(request.headers['content-type']);
  try {
    return { type: type?.essence, ...(await parse(request, type, nestedForms)) };
  } catch (error) {
    const { body } = request;
    return {
      type: type?.essence,
      content: () => (body.length === 0 ? undefined : isUtf8(body) ? body.toString() : Buffer.from(body)),
      data() {
        if (error instanceof HttpRefusal) throw error;
        throw new HttpRefusal(400, `The body is not valid ${type?.essence}: ${messageOf(error)}`);
      },
    };
  }
}
