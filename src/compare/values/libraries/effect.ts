import { methodOf, type Fields } from '../fields.js';
import { kindOf } from '../kind.js';
import { NO_FIELDS, readAsMap, readAsSet, scalar, type Library, type Reader } from '../types.js';

/** Effect 3 marks its types with symbols, and Effect 4 with strings. */
const marksOf = (name: string): PropertyKey[] => [Symbol.for(`effect/${name}`), `~effect/${name}`];

const list: (name: string) => Reader = (name) => (items: Iterable<unknown>) => ({
  kind: 'array',
  items: [...items],
  fields: NO_FIELDS,
  name,
  type: name,
});

const map: (name: string) => Reader = (name) => (items: Iterable<[unknown, unknown]>) => ({
  ...readAsMap(items),
  name,
  type: name,
});

const set: (name: string) => Reader = (name) => (items: Iterable<unknown>) => ({
  ...readAsSet(items),
  name,
  type: name,
});

const value: (name: string) => Reader = (name) => (value: { toString(): string }) => {
  const equals = marksOf('Equal').map((entry) => methodOf(value, entry));
  const text = value.toString().replace(/^[\w.]+\((.*)\)$/, '$1');
  return scalar(name, text, { equality: { value, equals: equals.find(Boolean)! } });
};

/** An Option, Either, Result or Exit. It is iterable only for the sake of `yield*`. */
const variant: () => Reader = () => (value: Fields & { _tag: string }) => {
  const { _tag } = value;
  const keys = ['value', 'left', 'right', 'success', 'failure', 'cause'].filter((key) => key in value);
  const fields = Object.fromEntries(keys.map((key) => [key, value[key]]));
  return { kind: 'record', fields: keys.length > 0 ? fields : { _tag }, name: _tag, type: _tag };
};

const READERS = Object.entries({
  Chunk: list,
  List: list,
  MutableList: list,
  MutableQueue: list,
  HashMap: map,
  SortedMap: map,
  MutableHashMap: map,
  Trie: map,
  HashSet: set,
  SortedSet: set,
  MutableHashSet: set,
  BigDecimal: value,
  Duration: value,
  DateTime: value,
  Redacted: value,
  Option: variant,
  Either: variant,
  Result: variant,
  Exit: variant,
});

export const effect: Library = (sample) => {
  const is = (name: string): boolean => marksOf(name).some((entry) => entry in sample);
  if (kindOf(sample) !== 'instance') return undefined;
  for (const [name, readerFor] of READERS) if (is(name)) return readerFor(name);
  if (!is('Effect')) return undefined;
  // Effect 3 has no mark for an Exit. Any other effect is not iterated either.
  const isExit = ['Success', 'Failure'].includes((sample as Fields)._tag as string);
  return isExit ? variant() : (fields: object) => ({ kind: 'record', fields, name: 'Effect' });
};
