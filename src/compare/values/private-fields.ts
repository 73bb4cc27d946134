import { prototypesOf } from './kind.js';

// No API lists `#private` fields, so they are read from the source of the class.
const PRIVATE_FIELD = /\.(#\p{ID_Continue}+)(?![\p{ID_Continue}(])/gu;
const PRIVATE_CALL = /\.#\p{ID_Continue}+(\(| [^;]*?\)\.call\()/u;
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

/** The `#private` fields that certainly play no part in the result of `toJSON()` or of a getter. */
export function privateFieldsNotShown(value: object): string[] {
  const members = prototypesOf(value).flatMap((link) =>
    Object.entries(Object.getOwnPropertyDescriptors(link)),
  );
  const reached = new Set([
    'toJSON',
    ...members.filter(([, member]) => 'get' in member).map(([name]) => name),
  ]);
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
  if (PRIVATE_CALL.test(source) || /\bthis\b(?!\s*\??\.)/.test(source)) return [];
  const shown = namesIn(source, PRIVATE_FIELD);
  return privateFieldsOf(value).filter((name) => !shown.includes(name));
}
