import { bytesOf, isBinary } from '../../compare/values/binary.js';
import type { HeaderMap } from '../headers.js';
import { Collector } from './collector.js';
import { encodeUtf8, type Coded, type StreamedContent } from './content.js';
import { StreamTap } from './stream-tap.js';

/** The part of a web stream's reader that is needed. */
interface ChunkReader {
  read(): Promise<{ done: boolean; value?: unknown }>;
  cancel(): Promise<void>;
}

/** A tap that is for one match. It cancels the reader if that match stops early, and calls `onClose` if it was for events. */
export function tapReader(reader: ChunkReader, collector: Collector, onClose?: () => void): StreamTap {
  let state: 'new' | 'reading' | 'over' = 'new';
  const pump = async (): Promise<void> => {
    for (let next = await reader.read(); !next.done && state === 'reading'; next = await reader.read())
      tap.add(isBinary(next.value) ? bytesOf(next.value) : encodeUtf8(String(next.value)));
    if (state !== 'reading') return;
    state = 'over';
    tap.end();
  };
  const tap = new StreamTap(collector, {
    resume() {
      if (state !== 'new') return;
      state = 'reading';
      pump().catch((error: unknown) => tap.fail(error));
    },
    pause() {
      // One branch of a cloned stream does not finish cancelling until the other does, so nothing waits for it.
      if (state === 'reading') reader.cancel().catch(() => {});
      state = 'over';
    },
    close: () => onClose?.(),
  });
  return tap;
}

/** The body of a client that gives it all at once, though asynchronously. */
export function wholeContent(
  whole: () => Promise<unknown>,
  headers: HeaderMap,
  coded: Coded,
): StreamedContent {
  return (options) => tapReader(readerOfWhole(whole), new Collector(headers, coded)).read(options);
}

/** A reader for a client that gives the whole body at once. */
export function readerOfWhole(whole: () => Promise<unknown>): ChunkReader {
  let reads = 0;
  return {
    read: async () => (reads++ > 0 ? { done: true } : { done: false, value: await whole() }),
    cancel: () => Promise.resolve(),
  };
}
