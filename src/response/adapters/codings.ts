import type { Coded } from '../body/content.js';
import { codingsOf } from '../body/decompress.js';
import { joined, type HeaderMap } from '../headers.js';
import { Undecidable } from '../undecidable.js';

/** What is left by a client that undoes a Content-Encoding which fits `undone`, and hands over any other untouched. */
export function codedUnless(undone: RegExp, headers: HeaderMap): Coded {
  return undone.test(joined(headers, 'content-encoding') ?? '') ? 'no' : 'yes';
}

/** fetch undoes a whole list of codings, or none if it does not know one. Only some versions know zstd. */
export function codedAfterFetch(headers: HeaderMap): Coded {
  const codings = (joined(headers, 'content-encoding') ?? '').split(',');
  // Bun's fetch undoes some lists and not others.
  if (codings.length > 1 && 'Bun' in globalThis) return 'maybe';
  if (!codings.every((coding) => /^\s*(gzip|x-gzip|deflate|br|zstd)\s*$/i.test(coding))) return 'yes';
  return codings.some((coding) => /zstd/i.test(coding)) ? 'maybe' : 'no';
}

/** For a client that has made text or a value of the bytes. `keep` names the option that would have kept them. */
export function refuseCompressed(headers: HeaderMap, coded: Coded, keep: string): void {
  if (coded !== 'yes' || codingsOf(headers, coded).length === 0) return;
  throw new Undecidable(
    `the client read the body as text without undoing its Content-Encoding, ${joined(headers, 'content-encoding')}. ${keep}`,
  );
}

/** For a client that has undone a coding which fetch does not know. `keep` names the option that would have left it. */
export function decompressedAlone(headers: HeaderMap, keep: string): Undecidable {
  return new Undecidable(
    `the client decompressed a body whose Content-Encoding is ${joined(headers, 'content-encoding')}, which fetch leaves as it is. ${keep}`,
  );
}
