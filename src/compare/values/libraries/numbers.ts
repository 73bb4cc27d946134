import { hasMethods, pickFields } from '../fields.js';
import { scalar, type Library } from '../types.js';

interface Decimal {
  toExponential(): string;
  toString(): string;
}

const DECIMAL_INTERNALS: readonly PropertyKey[] = ['s', 'e', 'c', 'd', 'constructor', '_isBigNumber'];

/** decimal.js, big.js and bignumber.js: one author's three libraries, with one layout. */
export const decimals: Library = (sample) => {
  if (!('s' in sample && 'e' in sample && hasMethods(sample, 'toExponential', 'times', 'eq')))
    return undefined;
  const type = 'd' in sample ? 'Decimal' : hasMethods(sample, 'isEqualTo') ? 'BigNumber' : 'Big';
  return (value: Decimal) =>
    scalar(type, value.toString(), {
      // Unlike `toString`, this does not depend on the library's settings.
      key: value.toExponential().replace(/^-(?=0e)/, ''),
      // A subclass may add some, such as a currency.
      fields: pickFields(value, (key) => !DECIMAL_INTERNALS.includes(key)),
    });
};

const BN_INTERNALS: readonly PropertyKey[] = ['negative', 'words', 'length', 'red'];

export const bnJs: Library = (sample) =>
  hasMethods(sample, 'iaddn', 'toRed', 'ucmp')
    ? (value: { toString(): string }) =>
        scalar('BN', value.toString().replace(/^-0$/, '0'), {
          fields: pickFields(value, (key) => !BN_INTERNALS.includes(key)),
        })
    : undefined;

/** long.js, which protobufjs uses for 64-bit integers. */
export const long: Library = (sample) =>
  '__isLong__' in sample && !Object.hasOwn(sample, '__isLong__')
    ? (value: { toString(): string }) => scalar('Long', value.toString())
    : undefined;
