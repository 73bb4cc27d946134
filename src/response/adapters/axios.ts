import type { ClientRequest, IncomingMessage } from 'node:http';
import { isObject } from '../../shared/objects.js';
import { alreadyRead, Collector } from '../body/collector.js';
import { contentOf, EMPTY, encodeUtf8, type Content, type StreamedContent } from '../body/content.js';
import { isNodeStream, nodeStreamContent } from '../body/node-stream.js';
import { readJson } from '../body/parse-text.js';
import { readChunks, readerOfWhole, type ChunkReader } from '../body/read-chunks.js';
import { headerMapOf, joined, rawHeaderMapOf, type HeaderMap } from '../headers.js';
import { isBodiless, type Adapter } from '../received.js';
import { requestOf } from './node-http.js';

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
  const headers = headerMapOf({ ...response.headers });
  // axios deletes this header once it has decompressed the body.
  const coding = rawHeaderMapOf(request?.res?.rawHeaders ?? []).get('content-encoding');
  if (coding) headers.set('content-encoding', coding);
  return {
    status,
    headers,
    method: config.method,
    url: request?.responseURL ?? request?.url ?? config.url,
    ...requestOf(request),
    content: () => contentOfResponse(response, headers),
  };
};

function contentOfResponse(response: AxiosResponse, headers: HeaderMap): Content | StreamedContent {
  const { status, data, config, request } = response;
  const coded = config.decompress === false ? 'yes' : 'no';
  if (isNodeStream(data)) return nodeStreamContent(data, headers, coded, isBodiless(status, config.method));
  if (data === undefined || data === '') return EMPTY;
  const { arrayBuffer, getReader } = Object(data) as Partial<Blob & { getReader(): ChunkReader }>;
  if (typeof arrayBuffer === 'function' || typeof getReader === 'function') {
    if ((data as ReadableStream).locked) throw alreadyRead();
    return (limits) =>
      readChunks(
        getReader?.call(data) ?? readerOfWhole(() => (data as Blob).arrayBuffer()),
        new Collector(headers, 'no'),
        limits,
      );
  }

  const content = contentOf(data, coded);
  if (content && 'bytes' in content) return content;
  const text = originalOf(data, headers);
  const isParsing = parsesJson(config);
  // A string that is itself JSON would have been parsed, had it not come inside a JSON string.
  if (content && !(isParsing && (text !== undefined || 'value' in readJson(content.text)))) {
    const isUtf8 = request?.res && /^utf-?8$/i.test(config.responseEncoding ?? 'utf8');
    return { text: content.text, keepBytes: isUtf8 ? KEEP : undefined };
  }
  if (text !== undefined && isParsing) return { text, keepBytes: KEEP };
  return { parsed: data, keepText: KEEP, fromJson: true };
}

function parsesJson({ responseType = 'json', transformResponse }: AxiosResponse['config']): boolean {
  const [first, ...more] = Array.isArray(transformResponse) ? (transformResponse as { name: string }[]) : [];
  return responseType === 'json' && first?.name === 'transformResponse' && more.length === 0;
}

/** The text that `data` was parsed from, if writing it again is sure to give that: see Content-Length. */
function originalOf(data: unknown, headers: HeaderMap): string | undefined {
  const length = joined(headers, 'content-length');
  if (length === undefined || headers.has('content-encoding')) return undefined;
  try {
    const text = JSON.stringify(data);
    // Parsing puts keys that are integers in order, and rounds long numbers, without changing the length.
    return /"\d+":|[:,[]-?[\d.]{16}|^-?[\d.]{16}/.test(text) || encodeUtf8(text).length !== Number(length)
      ? undefined
      : text;
  } catch {
    // An interceptor has put something there that is not JSON.
    return undefined;
  }
}
