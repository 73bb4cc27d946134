import { FACTORY } from '../../shared/symbols.js';
import { markerOf, MISPLACED_MARKER } from '../marker.js';
import { containsValue } from '../values/contains-value.js';

/** Throws if the value is a function that makes a rule, where the rule was meant, or an `auto` inside a pattern. */
export function refuseFactory(value: unknown): void {
  if (markerOf(value)) throw new TypeError(MISPLACED_MARKER);
  const name = typeof value === 'function' && FACTORY in value && (value[FACTORY] as string);
  if (name) throw new TypeError(`${name} is in a pattern without being called. Write ${name}(...).`);
}

/** Refuses a factory anywhere in a pattern. A verdict stops at the first difference, so it may not meet one. */
export function refuseFactories(pattern: unknown): void {
  containsValue(pattern, (value) => {
    refuseFactory(value);
    return false;
  });
}
