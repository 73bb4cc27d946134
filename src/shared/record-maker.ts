/**
 * Gives a function that makes an object which is to get these keys. Assigning a key such as "404" to `{}` makes V8 keep a slot
 * for each lower number too, and `JSON.parse` does not.
 */
export function recordMaker<Value>(keys: Iterable<string>): () => Record<string, Value> {
  const numbered = [...keys].filter((key) => /^\d+$/.test(key));
  if (numbered.length === 0) return () => ({});
  const text = `{${numbered.map((key) => `"${key}":null`).join()}}`;
  return () => JSON.parse(text) as Record<string, Value>;
}
