import { scalar, type Library } from '../types.js';

/** `Prisma.DbNull`, `JsonNull` and `AnyNull`, whose fields are the same. */
export const prisma: Library = (sample) =>
  Symbol.for('prisma.objectEnumValue') in sample
    ? (value: { toString(): string }) => scalar('Prisma', value.toString())
    : undefined;
