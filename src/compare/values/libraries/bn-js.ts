import { hasMethods, pickFields } from '../fields.js';
import { scalar, type Library } from '../types.js';

const INTERNALS: readonly PropertyKey[] = ['negative', 'words', 'length', 'red'];

export const bnJs: Library = (sample) =>
  hasMethods(sample, 'iaddn', 'toRed', 'ucmp')
    ? (value: { toString(): string }) =>
        scalar('BN', value.toString().replace(/^-0$/, '0'), {
          fields: pickFields(value, (key) => !INTERNALS.includes(key)),
        })
    : undefined;
