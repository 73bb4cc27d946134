import { bytesOf, isBinary } from '../../compare/values/binary.js';
import type { Limits } from '../options.js';
import { afterRealTime } from '../real-timers.js';
import type { Collector } from './collector.js';
import { encodeUtf8, type Bytes } from './content.js';

/** The part of a web stream's reader that is needed. */
export interface ChunkReader {
  read(): Promise<{ done: boolean; value?: unknown }>;
  cancel(): Promise<void>;
}

/** Reads to the end, or cancels the reader at a limit. */
export function readChunks(reader: ChunkReader, collector: Collector, limits: Limits): Promise<Bytes> {
  return new Promise((resolve, reject) => {
    let isStopped = false;
    const stop = (error: Error): void => {
      isStopped = true;
      cancelTimer();
      // One branch of a cloned stream does not finish cancelling until the other does, so nothing waits for it.
      reader.cancel().catch(() => {});
      reject(error);
    };
    const cancelTimer = afterRealTime(limits.bodyTimeout, () => stop(collector.timedOut(limits)));
    const pump = async (): Promise<void> => {
      for (let next = await reader.read(); !next.done && !isStopped; next = await reader.read()) {
        collector.add(isBinary(next.value) ? bytesOf(next.value) : encodeUtf8(String(next.value)));
        const overflow = collector.overflow(limits);
        if (overflow) return stop(overflow);
      }
      cancelTimer();
      resolve(collector.content());
    };
    pump().catch((error: unknown) => stop(collector.brokeOff(error)));
  });
}

/** A reader for a client that gives the whole body at once. */
export function readerOfWhole(whole: () => Promise<unknown>): ChunkReader {
  let reads = 0;
  return {
    read: async () => (reads++ > 0 ? { done: true } : { done: false, value: await whole() }),
    cancel: () => Promise.resolve(),
  };
}
