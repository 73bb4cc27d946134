export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** The built-in tag of a value: `Object`, `Array`, `Map`, `Null`. It is the same in every realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether the value keeps its data in properties, which an array, a Map or a Date does not. */
export function isKeyed(value: unknown): value is Record<string, unknown> {
  return tagOf(value) === 'Object';
}

/** A File is one too. */
export function isBlob(value: unknown): value is Blob {
  return ['Blob', 'File'].includes(tagOf(value));
}

/** Sets a field as data, even one named `__proto__`. */
export function writeField(object: object, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') (object as Record<PropertyKey, unknown>)[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A value and its prototypes, nearest first. */
export function chainOf(value: unknown): object[] {
  return isObject(value) || typeof value === 'function'
    ? [value, ...chainOf(Object.getPrototypeOf(value))]
    : [];
}

/** The nearest of a value and its prototypes that has all these properties of its own. */
export function ownerOf(value: unknown, ...names: string[]): object | undefined {
  return chainOf(value).find((one) => names.every((name) => Object.hasOwn(one, name)));
}

/** An object's own symbol with this description, for one that is not registered. */
export function symbolOf(owner: object, name: string): symbol | undefined {
  return Object.getOwnPropertySymbols(owner).find(({ description }) => description === name);
}
