/** The value under a key or its other name. Giving both is a TypeError, as one would be dropped. */
export function eitherKey<Source extends object, Key extends keyof Source & string>(
  source: Source,
  name: Key,
  alias: Key,
): Source[Key] {
  if (source[name] === undefined) return source[alias];
  if (source[alias] === undefined) return source[name];
  throw new TypeError(`"${alias}" is another name for "${name}". Give only one of them.`);
}
