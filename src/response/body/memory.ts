import { count } from '../../compare/text/escape.js';
import { loadV8 } from '../../shared/libraries.js';
import { Undecidable } from '../undecidable.js';

const MIB = 1024 * 1024;
/** What a heap of 512 MB has left, beside a runner, the test's own copy of the body, and the comparison. */
const LEAST_DEFAULT = 320 * MIB;
/** Node counts up to this much room for new objects into the size of its heap. */
const YOUNG_SPACE = 192 * MIB;
const SHARE_OF_HEAP = 0.625;
/** No format, with the pairing of its elements and a report, takes more for each byte of a body. */
const MOST_PER_BYTE = 400;

export class TooHeavy extends Undecidable {
  constructor(limit: number) {
    super(
      `the body has so many values that it would take more than maxBodyMemory (${count(limit, 'byte')}). Match it with "text", or raise that option or Node's --max-old-space-size`,
    );
  }
}

/**
 * Counts the heap that a body will take, before it is taken. The figures are estimates from V8's layout of values.
 * They depend on the body alone, and never on what the heap holds at the time.
 */
export class Memory {
  /** Whether the body is too small to come near the limit, so that nothing need be counted. */
  readonly isAmple: boolean;
  /** The most elements that one list in the body has. */
  longestList = 0;
  used = 0;
  private readonly limit: number;

  constructor(maxBodyMemory: number | undefined, bodyBytes: number) {
    const most = bodyBytes * MOST_PER_BYTE;
    this.limit = maxBodyMemory ?? (most <= LEAST_DEFAULT ? LEAST_DEFAULT : defaultLimit());
    this.isAmple = most <= this.limit;
  }

  get left(): number {
    return this.isAmple ? Infinity : this.limit - this.used;
  }

  /** Throws `TooHeavy` unless there is room for these bytes, which are needed only for a moment. */
  check(bytes: number): void {
    if (bytes > this.left) throw new TooHeavy(this.limit);
  }

  /** The same for bytes that are kept. */
  take(bytes: number): void {
    this.check(bytes);
    this.used += bytes;
  }

  /** Counts a text that is there already. `maxBodyBytes` bounds it, so it is never refused. */
  addText(text: string): void {
    if (!this.isAmple) this.used += text.length * bytesPerCharacter(text);
  }

  noteList(length: number): void {
    this.longestList = Math.max(this.longestList, length);
  }
}

/** A larger heap could always judge larger bodies, so the default grows with it. */
function defaultLimit(): number {
  // Only Node has a heap of a fixed size that it tells.
  const heap = 'Bun' in globalThis ? undefined : loadV8()?.getHeapStatistics().heap_size_limit;
  return Math.max(LEAST_DEFAULT, Math.floor(((heap ?? 4096 * MIB) - YOUNG_SPACE) * SHARE_OF_HEAP));
}

export function bytesPerCharacter(text: string): 1 | 2 {
  return /[^\0-\xff]/.test(text) ? 2 : 1;
}

/** A string of its own. V8 has one copy of each that is shorter than two characters. */
export function bytesOfString(length: number, perCharacter: number): number {
  return length < 2 ? 0 : 16 + Math.ceil((length * perCharacter) / 8) * 8;
}

/** An object keeps keys such as "7" apart: in a list with gaps, or in a hash table if that is a third of the size. */
export function bytesOfIndexKeys(keys: number, largest: number): number {
  if (keys === 0) return 0;
  const table = 3 * Math.max(4, 2 ** Math.ceil(Math.log2(keys * 1.5)));
  return 112 + 8 * (largest < 3 * table ? largest + 1 : table) + keys * 24;
}
