import { scalar, type Library } from '../types.js';

/** long.js, which protobufjs uses for 64-bit integers. */
export const long: Library = (sample) =>
  '__isLong__' in sample && !Object.hasOwn(sample, '__isLong__')
    ? (value: { toString(): string }) => scalar('Long', value.toString())
    : undefined;
