import { loadMimeType } from '../shared/libraries.js';
import { joined, splitList, type HeaderMap } from './headers.js';

export interface MediaType {
  /** Type and subtype, in lower case. */
  readonly essence: string;
  readonly parameters: ReadonlyMap<string, string>;
  readonly format: Format;
}

/** What a Content-Type says of a body. `unknown` is a missing or malformed one. */
export type Format = 'json' | 'ndjson' | 'form' | 'text' | 'bytes' | 'unknown';

/** A suite meets the same few types again and again, and parsing one costs more than a small body does. */
const recent = new Map<string, MediaType | undefined>();

export function mediaTypeOf(headers: HeaderMap): MediaType | undefined {
  return parseMediaType(joined(headers, 'content-type'));
}

/** Of a repeated Content-Type the last valid one counts, as in a browser. */
export function parseMediaType(header: string | undefined): MediaType | undefined {
  if (header === undefined) return undefined;
  if (recent.has(header)) return recent.get(header);
  if (recent.size >= 100) recent.clear();
  const type = parse(header);
  recent.set(header, type);
  return type;
}

function parse(header: string): MediaType | undefined {
  for (const item of header.includes(',') ? splitList(header).reverse() : [header]) {
    const type = loadMimeType().parse(item);
    if (!type) continue;
    const parameters = new Map(type.parameters.entries());
    const charset = parameters.get('charset');
    if (charset) parameters.set('charset', charset.toLowerCase().replace(/^[\s']+|[\s']+$/g, ''));
    return { essence: type.essence, parameters, format: formatOf(type.essence, parameters) };
  }
  return undefined;
}

function formatOf(essence: string, parameters: MediaType['parameters']): Format {
  if (/[/+](x-)?(ndjson|jsonl|json-?lines)$/.test(essence)) return 'ndjson';
  if (/[/+](x-)?json$/.test(essence)) return 'json';
  if (essence === 'application/x-www-form-urlencoded') return 'form';
  if (/^text\/|[/+](x-)?(xml|yaml|toml|javascript|ecmascript|graphql|sql|csv|jwt)$/.test(essence))
    return 'text';
  // Express adds a charset to whatever it is given as a string, but some servers add one to images too.
  const isBinary = /^(image|audio|video|font)\/|\/(octet-stream|pdf|zip|gzip)$|\/vnd\.(openxml|ms-)/.test(
    essence,
  );
  return !isBinary && (parameters.get('charset') ?? 'binary') !== 'binary' ? 'text' : 'bytes';
}

/** Windows labels CSV as Excel's own format, and a download often has no better type than bytes or plain text. */
export function tableOf(type: MediaType | undefined, disposition = ''): 'csv' | 'tsv' | undefined {
  const essence = type?.essence ?? '';
  if (/\/(x-)?(tsv|tab-separated-values)$/.test(essence)) return 'tsv';
  if (/[/+](x-)?(csv|comma-separated-values)$|\/vnd\.ms-excel$/.test(essence)) return 'csv';
  return /\.([ct]sv)"?\s*(;|$)/i.exec(disposition)?.[1]!.toLowerCase() as 'csv' | 'tsv' | undefined;
}
