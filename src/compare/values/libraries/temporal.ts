import { methodOf } from '../fields.js';
import { baseOf } from '../kind.js';
import { scalar, type Library } from '../types.js';

interface TemporalValue {
  readonly epochNanoseconds?: bigint;
  toString(): string;
}

export const temporal: Library = (sample) => {
  const type = baseOf(sample);
  if (!type.startsWith('Temporal.')) return undefined;
  return (value: TemporalValue) => {
    const equals = methodOf(value, 'equals');
    const text = value.toString();
    // One zone can have two names, so a zoned time's text is no key. A Duration has no `equals`.
    return scalar(type, text, {
      key: String(value.epochNanoseconds ?? text),
      equality: equals && { value, equals },
    });
  };
};
