import { brotliDecompressSync, inflateRawSync, inflateSync } from 'node:zlib';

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
export function isDecoded(response: Response, bytes: Uint8Array): boolean {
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
