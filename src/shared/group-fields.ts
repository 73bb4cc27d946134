/** Name and value pairs as an object, with an array for a repeated name. */
export function groupFields<Value>(
  pairs: Iterable<readonly [string, Value]>,
): Record<string, Value | Value[]> {
  const fields = new Map<string, Value[]>();
  for (const [name, value] of pairs) if (!fields.get(name)?.push(value)) fields.set(name, [value]);
  return Object.fromEntries(
    Array.from(fields, ([name, values]) => [name, values.length === 1 ? values[0]! : values]),
  );
}
