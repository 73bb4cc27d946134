import type { ClientRequest, IncomingMessage } from 'node:http';
import { isObject } from '../../shared/objects.js';
import { Collector } from '../body/collector.js';
import {
  contentOf,
  EMPTY,
  sentLength,
  type Coded,
  type Content,
  type StreamedContent,
} from '../body/content.js';
import { isNodeStream, nodeStreamContent } from '../body/node-stream.js';
import { tapReader, wholeContent } from '../body/read-chunks.js';
import { tappedContent, type StreamTap } from '../body/stream-tap.js';
import { headerMapOf, joined, rawHeaderMapOf, withRepeats, type HeaderMap } from '../headers.js';
import { mediaTypeOf } from '../media-type.js';
import { isBodiless, type Adapter } from '../received.js';
import { codedAfterFetch, decompressedAlone, refuseCompressed } from './codings.js';
import { requestOf } from './node-http.js';
import { contentOfParsed } from './parsed-data.js';

interface AxiosResponse {
  status: number;
  headers: object;
  data: unknown;
  config: {
    method?: string;
    url?: string;
    responseType?: string;
    responseEncoding?: string;
    decompress?: boolean;
    transformResponse?: unknown;
  };
  request?: Partial<ClientRequest> & { res?: IncomingMessage; responseURL?: string; url?: string };
}

const KEEP = "Give axios { responseType: 'arraybuffer' }";

/** The response of axios, whose `data` is usually parsed already. */
export const fromAxios: Adapter = (value) => {
  const response = value as AxiosResponse;
  const { status, config, request } = response;
  if (typeof status !== 'number' || !isObject(config) || !('data' in value)) return undefined;
  const headers = withRepeats(headerMapOf({ ...response.headers }), request?.res?.rawHeaders);
  // axios deletes this header once it has decompressed the body.
  const coding = rawHeaderMapOf(request?.res?.rawHeaders ?? []).get('content-encoding');
  if (coding) headers.set('content-encoding', coding);
  return {
    status,
    headers,
    method: config.method,
    url: request?.responseURL ?? request?.url ?? config.url,
    firstUrl: config.url,
    ...requestOf(request),
    content: () => contentOfResponse(response, headers),
  };
};

function contentOfResponse(response: AxiosResponse, headers: HeaderMap): Content | StreamedContent {
  const { status, data, config, request } = response;
  const hasNoBody = isBodiless(status, config.method);
  const coded = hasNoBody ? 'no' : codedOf(response, headers);
  if (isNodeStream(data)) return nodeStreamContent(data, headers, coded, hasNoBody);
  if (data === undefined || hasNoBody) return EMPTY;
  const source = Object(data) as Blob & ReadableStream;
  if (typeof source.getReader === 'function') {
    const open = (): StreamTap => tapReader(source.getReader(), new Collector(headers, coded));
    return tappedContent(source, { isRead: source.locked, isBodiless: false }, open);
  }
  if (typeof source.arrayBuffer === 'function')
    return wholeContent(() => source.arrayBuffer(), headers, coded);

  const content = contentOf(data, coded);
  if (content && 'bytes' in content) return content;
  if (data !== '') refuseCompressed(headers, coded, KEEP);
  const isUtf8 = /^utf-?8$/i.test(config.responseEncoding ?? 'utf8');
  // Without a request it was made by a mock, which parses nothing.
  if (content && !(parsesJson(config) && isUtf8 && request))
    return { text: content.text, keepBytes: request?.res && isUtf8 ? KEEP : undefined, mayLackMark: true };
  if (!parsesJson(config)) return { parsed: data, keepText: KEEP, fromJson: true };
  const parsed = contentOfParsed(data, headers, KEEP);
  return 'parsed' in parsed && parsed.mayBeText && isTakenForUnquoted(headers)
    ? { text: data as string, keepBytes: KEEP, mayLackMark: true }
    : parsed;
}

/** Without a length, nothing tells `ok` from `"ok"`. Only a type for JSON makes the quotes likely. */
function isTakenForUnquoted(headers: HeaderMap): boolean {
  const format = mediaTypeOf(headers)?.format;
  return sentLength(headers) === undefined && format !== 'json' && format !== 'ndjson';
}

function codedOf({ request }: AxiosResponse, headers: HeaderMap): Coded {
  // axios deletes the header once it has decompressed, except where it leaves that to fetch or the browser.
  if (!request?.res) return isNodeStream(request) ? 'yes' : codedAfterFetch(headers);
  if (request.res.headers?.['content-encoding']) return 'yes';
  if (/compress/i.test(joined(headers, 'content-encoding') ?? ''))
    throw decompressedAlone(headers, "Give axios { decompress: false, responseType: 'arraybuffer' }");
  return 'no';
}

function parsesJson({ responseType = 'json', transformResponse }: AxiosResponse['config']): boolean {
  const [first, ...more] = Array.isArray(transformResponse) ? (transformResponse as { name: string }[]) : [];
  return responseType === 'json' && first?.name === 'transformResponse' && more.length === 0;
}
