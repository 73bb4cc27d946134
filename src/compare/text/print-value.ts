import { knownSecrets, WITHHELD, withhold, withholdAt } from '../../secrets/withhold.js';
import { isObject } from '../../shared/objects.js';
import { bodyOf } from '../protocol.js';
import { elementsOf } from '../values/binary.js';
import { contentsOf, isMatchedByFields } from '../values/contents.js';
import { fieldsOf, isIndex, methodOf, readKey, type Fields } from '../values/fields.js';
import { baseOf, classNameOf } from '../values/kind.js';
import { isMatcher, type ForeignMatcher } from '../values/matchers.js';
import { privateFieldsOf } from '../values/private-fields.js';
import type { InstanceContents } from '../values/types.js';
import { count, escapeText, quote } from './escape.js';

const MAX_DEPTH = 100;
/** Labels print their patterns, and a pattern can hold its own rule. */
let labelDepth = 0;

/** A value on one line of about `width` characters, safe for a terminal. What is left out is counted. */
export function printValue(value: unknown, width = 80): string {
  return new Printer(width).print(value);
}

/** What tells one File, Response or Request from another, though it does not decide whether they match. */
const SUMMARIES: Partial<Record<string, readonly string[]>> = {
  File: ['name', 'type', 'size'],
  Blob: ['type', 'size'],
  Response: ['status', 'url'],
  Request: ['method', 'url'],
};

function summaryOf(value: object): object {
  const entries = (SUMMARIES[baseOf(value)] ?? []).map((key) => [key, (value as Fields)[key]]);
  return Object.fromEntries(entries.filter(([, inner]) => inner !== '')) as object;
}

class Printer {
  private readonly ancestors: object[] = [];

  constructor(private room: number) {}

  print(value: unknown): string {
    if (!isObject(value)) return this.spend(this.primitive(value));
    if (this.ancestors.includes(value)) return this.spend('[Circular]');
    if (this.ancestors.length >= MAX_DEPTH) return this.spend('…');
    this.ancestors.push(value);
    try {
      return this.object(value);
    } catch {
      // A getter or proxy that throws must not hide the failure that is being reported.
      return this.spend('[unreadable]');
    } finally {
      this.ancestors.pop();
    }
  }

  private spend(text: string): string {
    this.room -= text.length;
    return text;
  }

  private clip(text: string, show: (text: string) => string): string {
    const room = Math.max(this.room, 40);
    return text.length <= room
      ? show(text)
      : `${show(text.slice(0, room))}… (${count(text.length, 'character')})`;
  }

  private primitive(value: unknown): string {
    if (typeof value === 'string') return this.clip(withhold(value), quote);
    if (typeof value === 'function')
      return `[Function ${this.clip(String(value.name || 'anonymous'), escapeText)}]`;
    const isNumeric = typeof value === 'number' || typeof value === 'bigint';
    if (isNumeric && knownSecrets().includes(String(value))) return WITHHELD;
    if (typeof value === 'bigint') return this.clip(`${value}n`, String);
    return Object.is(value, -0) ? '-0' : this.clip(String(value), escapeText);
  }

  private object(value: object): string {
    if (isMatcher(value) || bodyOf(value))
      return this.spend(this.clip(withhold(this.label(value as ForeignMatcher)), escapeText));
    const contents = contentsOf(value);
    const name = escapeText(contents.name ?? classNameOf(value));
    const tagged = (content: unknown): string => `${this.spend(name)}(${this.print(content)})`;
    const withFields = (head: string, fields: object): string =>
      fieldsOf(fields).length > 0 ? `${head} ${this.fields(fields)}` : head;
    switch (contents.kind) {
      case 'array':
        return `${contents.name ? this.spend(`${name} `) : ''}${this.array(contents.items)}`;
      case 'date':
        return this.spend(
          `Date(${Number.isNaN(value.valueOf()) ? 'invalid' : (value as Date).toISOString()})`,
        );
      case 'regexp':
        return this.spend(this.clip(withhold((value as RegExp).toString()), escapeText));
      case 'boxed':
        return tagged(value.valueOf());
      case 'url':
        return tagged((value as URL).href);
      case 'scalar':
        return withFields(tagged(contents.text), contents.fields);
      case 'error': {
        const { name: errorName, message, ...rest } = contents.fields as Fields;
        const head = this.spend(this.clip(String(errorName), escapeText));
        return withFields(message === undefined ? head : `${head}(${this.print(message)})`, rest);
      }
      case 'map':
      case 'entries': {
        const entries: [unknown, unknown][] = [...contents.items];
        return `${this.spend(name)} ${this.items('{}', entries, ([key, inner]) => `${this.print(key)} => ${this.print(withholdAt(key, inner))}`)}`;
      }
      case 'set':
        return `${this.spend(name)} ${this.items('{}', [...contents.items], (inner) => this.print(inner))}`;
      case 'binary':
        return `${this.spend(baseOf(value))} ${this.items('[]', elementsOf(value), (inner) => this.print(inner))}`;
      case 'opaque':
        return withFields(this.spend(`[${name}]`), summaryOf(value));
      case 'instance':
        return this.instance(value, contents, name, tagged);
      default:
        return `${contents.name ? this.spend(`${name} `) : ''}${this.fields(contents.fields)}`;
    }
  }

  private label(matcher: ForeignMatcher): string {
    if (labelDepth > 8) return '…';
    labelDepth++;
    try {
      const text = bodyOf(matcher)?.label() ?? matcher.toAsymmetricMatcher?.();
      if (text !== undefined) return text;
      const name = matcher.toString === Object.prototype.toString ? 'AsymmetricMatcher' : matcher.toString();
      return matcher.sample === undefined ? name : `${name} ${printValue(matcher.sample)}`;
    } finally {
      labelDepth--;
    }
  }

  private instance(
    value: object,
    contents: InstanceContents,
    name: string,
    tagged: (content: unknown) => string,
  ): string {
    if (contents.copy?.identity && !contents.json) {
      const shown = { ...contents.properties?.(), ...contents.fields };
      return `${this.spend(`[${name}]`)}${fieldsOf(shown).length > 0 ? ` ${this.fields(shown)}` : ''}`;
    }
    if (!isMatchedByFields(contents)) {
      const markup = readKey(value, 'outerHTML') ?? readKey(value, 'nodeValue');
      if (typeof markup === 'string') return tagged(markup);
      // Beside fields, an object from `toJSON` may leave out the very one that differs.
      const json = contents.json?.();
      if (json !== undefined && (contents.hidesState || !isObject(json))) return tagged(json);
      const text = contents.items ? undefined : methodOf(value, 'toString')?.call(value);
      if (typeof text === 'string' && !text.startsWith('[object ')) return tagged(text);
    }
    if (contents.hidesState) return contents.items ? tagged(contents.items()) : this.spend(`[${name}]`);
    const head =
      contents.items && privateFieldsOf(value).length > 0 ? tagged(contents.items()) : this.spend(name);
    return `${head} ${this.fields(contents.fields)}`;
  }

  private array(list: readonly unknown[]): string {
    const elements = this.items('[]', list, (inner) => this.print(inner));
    const named =
      list.length > 100 ? [] : fieldsOf(list).filter((key) => typeof key !== 'string' || !isIndex(key));
    return named.length > 0 ? `${elements} ${this.fields(list, named)}` : elements;
  }

  private fields(value: object, keys = fieldsOf(value)): string {
    return this.items('{}', keys, (key) => {
      const name = typeof key === 'symbol' ? `[${this.print(key)}]` : this.print(key);
      return `${name}: ${this.print(withholdAt(key, (value as Fields)[key]))}`;
    });
  }

  private items<Item>(brackets: '[]' | '{}', all: ArrayLike<Item>, show: (item: Item) => string): string {
    if (all.length === 0) return this.spend(brackets);
    const shown: string[] = [];
    this.room -= 2;
    while (shown.length < all.length && this.room > 0) {
      this.room -= 2;
      shown.push(show(all[shown.length] as Item));
    }
    if (shown.length < all.length) shown.push(this.spend(`… ${count(all.length - shown.length)} more`));
    return brackets === '[]' ? `[${shown.join(', ')}]` : `{ ${shown.join(', ')} }`;
  }
}
