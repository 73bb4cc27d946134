import { hasMethods, pickFields } from '../fields.js';
import { scalar, type Library } from '../types.js';

interface Decimal {
  toExponential(): string;
  toString(): string;
}

const INTERNALS: readonly PropertyKey[] = ['s', 'e', 'c', 'd', 'constructor', '_isBigNumber'];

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
      fields: pickFields(value, (key) => !INTERNALS.includes(key)),
    });
};
