import { baseOf, hasKind } from './kind.js';

export type Elements = ArrayLike<number | bigint>;

export function isBinary(value: unknown): value is ArrayBuffer | ArrayBufferView {
  return hasKind(value, 'binary');
}

export function bytesOf(value: object): Uint8Array {
  const view = ArrayBuffer.isView(value);
  // A detached buffer has no bytes, and cannot be viewed.
  if ((value as ArrayBuffer).byteLength === 0) return new Uint8Array(0);
  return view
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
}

/** The numbers of a typed array, or the bytes of an ArrayBuffer or DataView. */
export function elementsOf(value: object): Elements {
  return 'BYTES_PER_ELEMENT' in value ? (value as Uint8Array) : bytesOf(value);
}

/** The index of the first element at which two binary values of one type differ, or -1. */
export function firstUnequalElement(expected: object, actual: object): number {
  if (baseOf(expected).startsWith('Float'))
    return firstUnequalFloat(elementsOf(expected), elementsOf(actual));
  // Integers are read as bytes, so that the loop sees one type of array and stays fast.
  const left = bytesOf(expected);
  const right = bytesOf(actual);
  const shared = Math.min(left.length, right.length);
  let offset = 0;
  while (offset < shared && left[offset] === right[offset]) offset++;
  if (offset === left.length && offset === right.length) return -1;
  return Math.floor(offset / ((expected as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1));
}

function firstUnequalFloat(left: Elements, right: Elements): number {
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    if (left[index] !== right[index] && !Object.is(left[index], right[index])) return index;
  }
  return -1;
}
