import { prototypesOf } from './kind.js';

// No API lists `#private` fields, so they are read from the source of the class.
const PRIVATE_FIELD = /\.(#\p{ID_Continue}+)(?![\p{ID_Continue}(])/gu;
const PRIVATE_CALL = /\.#\p{ID_Continue}+(\(| [^;]*?\)\.call\()/u;
const INITIALISED = /[{};\n]\s*#\p{ID_Continue}+\s*=/u;
const declared = new WeakMap<object, readonly string[]>();

/** How TypeScript, swc, esbuild and Babel write `this.#name` for an older target, and a WeakMap written by hand. */
const COMPILED = [
  /private\w*\)?\(this, ?([\w$]+)/gi,
  /private\w*\)?\(([\w$]+), ?this\b/gi,
  /(?<![\w$.])([\w$]+)\.[gs]et\(this(?=[,)])/g,
];

function sourceOf(value: unknown): string {
  const source = typeof value === 'function' ? Function.prototype.toString.call(value) : '';
  return COMPILED.reduce(
    (text, form) => text.replace(form, (_, name: string) => ` this.#${name.replace(/^_+/, '')} `),
    source,
  );
}

const namesIn = (source: string, pattern: RegExp): string[] =>
  Array.from(source.matchAll(pattern), (match) => match[1]!);

/** The `#private` fields that the classes of an instance use. */
export function privateFieldsOf(value: object): readonly string[] {
  const prototype = Object.getPrototypeOf(value) as object;
  let names = declared.get(prototype);
  if (!names) {
    const sources = prototypesOf(value).map((link) => sourceOf(link.constructor));
    const statics = namesIn(sources.join(), /\bstatic\s+(#\p{ID_Continue}+)/gu);
    names = [...new Set(namesIn(sources.join(), PRIVATE_FIELD))].filter((name) => !statics.includes(name));
    declared.set(prototype, names);
  }
  return names;
}

/** Whether a class gives a `#private` field a value where it declares it. It may never use that field. */
export function initialisesPrivateField(value: object): boolean {
  return prototypesOf(value).some((link) => INITIALISED.test(sourceOf(link.constructor)));
}

function membersOf(value: object): [PropertyKey, PropertyDescriptor][] {
  return prototypesOf(value).flatMap((link) =>
    Reflect.ownKeys(link).map((key): [PropertyKey, PropertyDescriptor] => [
      key,
      Object.getOwnPropertyDescriptor(link, key)!,
    ]),
  );
}

/** The `#private` fields that may play a part in the results of these methods or getters. */
export function privateFieldsReadBy(value: object, names: readonly PropertyKey[]): readonly string[] {
  const members = membersOf(value);
  const reached = new Set(names);
  let source = '';
  for (const name of reached) {
    for (const [, member] of members.filter(([key]) => key === name)) {
      const text = sourceOf(Reflect.get(member, 'get') ?? member.value);
      source += text;
      for (const called of namesIn(text, /\.([\p{ID_Continue}$]+)/gu))
        if (called !== 'constructor') reached.add(called);
    }
  }
  // A private method, or code that is handed the instance, may read anything.
  if (PRIVATE_CALL.test(source) || /\bthis\b(?!\s*\??\.)/.test(source)) return privateFieldsOf(value);
  const read = namesIn(source, PRIVATE_FIELD);
  return privateFieldsOf(value).filter((name) => read.includes(name));
}

/** The `#private` fields that certainly play no part in the result of `toJSON()` or of a getter. */
export function privateFieldsNotShown(value: object): string[] {
  const getters = membersOf(value).flatMap(([key, member]) =>
    'get' in member && typeof key === 'string' ? [key] : [],
  );
  const shown = privateFieldsReadBy(value, ['toJSON', ...getters]);
  return privateFieldsOf(value).filter((name) => !shown.includes(name));
}
