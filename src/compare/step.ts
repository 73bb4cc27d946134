/**
 * How a step leads from a value to one inside it.
 *
 * `member` is a position in a Set and `entry` one in a Map. `unplaced` is an element that an unordered list lacks.
 * `json` goes from a string to its parsed value, `selector` from markup to what a selector found, and `part`
 * from the whole assertion to one of its named parts. `items` goes from an iterable to the array of what it yields,
 * and `keys` from a map to the array of its keys.
 */
export type Via =
  'key' | 'index' | 'map' | 'member' | 'entry' | 'unplaced' | 'json' | 'selector' | 'part' | 'items' | 'keys';

/** Whether the step only changes how a value is seen. It is no key of a path, public or ignored. */
export function isConversion(via: Via): boolean {
  return via === 'json' || via === 'items' || via === 'keys';
}

export interface Step {
  readonly key: unknown;
  readonly via: Via;
}
