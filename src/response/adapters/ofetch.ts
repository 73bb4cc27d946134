import { bytesOf, isBinary } from '../../compare/values/binary.js';
import { isBlob } from '../../shared/objects.js';
import type { Content, StreamedContent } from '../body/content.js';
import { wholeContent } from '../body/read-chunks.js';
import { joined } from '../headers.js';
import type { Adapter } from '../received.js';
import { Undecidable } from '../undecidable.js';
import { refuseCompressed } from './codings.js';
import { codedOf, fromFetch } from './fetch.js';
import { contentOfParsed } from './parsed-data.js';

const KEEP = "Give ofetch { responseType: 'arrayBuffer' }";

/** The result of `ofetch.raw`: a Response that has been read, with what it held in `_data`. */
export const fromOfetch: Adapter = (value) => {
  const response = value as Response & { _data?: unknown };
  const received = '_data' in value && response.bodyUsed ? fromFetch(value) : undefined;
  if (!received) return undefined;
  const { headers } = received;
  const content = (): Content | StreamedContent => {
    const data = response._data;
    const coded = codedOf(response, headers);
    if (isBlob(data)) return wholeContent(() => data.arrayBuffer(), headers, coded);
    if (isBinary(data)) return { bytes: bytesOf(data), coded };
    if (data !== '') refuseCompressed(headers, coded, KEEP);
    if (typeof data === 'boolean' || data === null || (typeof data === 'number' && !Number.isFinite(data)))
      throw new Undecidable(
        `ofetch gives ${data} for texts that are not JSON too, such as in capitals. ${KEEP}`,
      );
    // It parses a body that is labelled JSON, or has no type.
    const type = joined(headers, 'content-type') ?? '';
    const isParsed = typeof data !== 'string' || /^(application\/([\w.-]*\+)?json\s*(;|$)|$)/i.test(type);
    return isParsed
      ? contentOfParsed(data, headers, KEEP)
      : { text: data, keepBytes: KEEP, mayLackMark: true };
  };
  return { ...received, content };
};
