/** Adds a value to the list under a key. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** A function that gives each distinct value a number of its own, from 0 up. */
export function numbering(): (value: unknown) => number {
  const ids = new Map<unknown, number>();
  return (value) => {
    if (!ids.has(value)) ids.set(value, ids.size);
    return ids.get(value)!;
  };
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Value, Key>(
  values: Iterable<Value>,
  keyOf: (value: Value) => Key,
): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return groups;
}
