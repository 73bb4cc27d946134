import type { MultipartError, PartInfo } from 'multipasta';
import { messageOf } from '../../shared/errors.js';
import { groupFields } from '../../shared/group-fields.js';
import { parseMediaType, type MediaType } from '../media-type.js';
import { Undecidable } from '../undecidable.js';
import { concatBytes } from './content.js';
import { decodeText } from './decode-text.js';
import { loadMultipartParser } from './libraries.js';

const CUT = 'it ends before its last boundary';
const FAULTS: Partial<Record<MultipartError['_tag'], string>> = {
  BadHeaders: 'the headers of a part are not valid',
  InvalidDisposition: 'a part has no name',
};

/** The parts by name: a field as a string, a file as `{ name, type, bytes }`, and a repeated name as an array. */
export function readMultipart(bytes: Uint8Array, type: MediaType): object {
  const boundary = type.parameters.get('boundary');
  const parts: [PartInfo, Uint8Array[]][] = [];
  let fault = boundary ? undefined : 'its Content-Type names no boundary';
  let isEnded = false;
  try {
    const parser = loadMultipartParser().make({
      headers: { 'content-type': `multipart/form-data; boundary="${boundary}"` },
      // As files, all parts come in one way, and with no limit on their size.
      isFile: () => true,
      onField() {},
      onFile(info) {
        const chunks: Uint8Array[] = [];
        parts.push([info, chunks]);
        return (chunk) => chunk && chunks.push(chunk);
      },
      onError: ({ _tag }) => (fault ??= FAULTS[_tag] ?? CUT),
      onDone: () => (isEnded = true),
    });
    parser.write(bytes);
    parser.end();
  } catch (error) {
    fault ??= messageOf(error);
  }
  if (parts.some(([{ name }]) => name === '')) fault ??= FAULTS.InvalidDisposition;
  if (fault || !isEnded)
    throw new Undecidable(`the multipart body cannot be read as fields: ${fault ?? CUT}`);
  return groupFields(
    parts.map(([info, chunks]) => [unescapeName(info.name), valueOf(info, concatBytes(chunks))]),
  );
}

function valueOf({ filename, contentType, headers }: PartInfo, bytes: Uint8Array): unknown {
  if (filename !== undefined) return { name: unescapeName(filename), type: contentType, bytes };
  const type = parseMediaType([headers['content-type'] ?? 'text/plain'].flat().join());
  return type?.format === 'bytes' ? { name: undefined, type: contentType, bytes } : decodeText(bytes, type);
}

/** Browsers and `FormData` escape just these three. */
function unescapeName(name: string): string {
  return name.replace(/%(22|0D|0A)/g, decodeURIComponent);
}
