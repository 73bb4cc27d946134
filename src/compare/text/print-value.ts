import { isIndex } from '../equality/arrays.js';
import { elementsOf } from '../equality/binary.js';
import { errorFields } from '../equality/errors.js';
import { fieldsOf, type Fields } from '../equality/fields.js';
import { isMatcher, type ForeignMatcher } from '../equality/foreign.js';
import { hidesState, isMatchedByFields, jsonOf, methodOf } from '../equality/instances.js';
import { baseOf, classNameOf, kindOf } from '../kind.js';
import { bodyOf, isObject } from '../protocol.js';
import { count, escapeText, quote } from './escape.js';

const MAX_DEPTH = 100;
/** Labels print their patterns, and a pattern can hold its own rule. */
let labelDepth = 0;

/** A value on one line of about `width` characters, safe for a terminal. What is left out is counted. */
export function printValue(value: unknown, width = 80): string {
  return new Printer(width).print(value);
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
    if (typeof value === 'string') return this.clip(value, quote);
    if (typeof value === 'function')
      return `[Function ${this.clip(String(value.name || 'anonymous'), escapeText)}]`;
    if (typeof value === 'bigint') return this.clip(`${value}n`, String);
    return Object.is(value, -0) ? '-0' : this.clip(String(value), escapeText);
  }

  private object(value: object): string {
    if (isMatcher(value) || bodyOf(value))
      return this.spend(this.clip(this.label(value as ForeignMatcher), escapeText));
    const name = escapeText(classNameOf(value));
    const tagged = (content: unknown): string => `${this.spend(name)}(${this.print(content)})`;
    switch (kindOf(value)) {
      case 'array':
        return this.array(value as unknown[]);
      case 'date':
        return this.spend(
          `Date(${Number.isNaN(value.valueOf()) ? 'invalid' : (value as Date).toISOString()})`,
        );
      case 'regexp':
        return this.spend(this.clip((value as RegExp).toString(), escapeText));
      case 'boxed':
        return tagged(value.valueOf());
      case 'url':
        return tagged((value as URL).href);
      case 'error': {
        const { name: errorName, message, ...rest } = errorFields(value);
        const head = `${this.spend(this.clip(String(errorName), escapeText))}(${this.print(message)})`;
        return fieldsOf(rest).length > 0 ? `${head} ${this.fields(rest)}` : head;
      }
      case 'map':
      case 'entries': {
        const entries = [...(value as Map<unknown, unknown>)];
        return `${this.spend(name)} ${this.items('{}', entries, ([key, inner]) => `${this.print(key)} => ${this.print(inner)}`)}`;
      }
      case 'set':
        return `${this.spend(name)} ${this.items('{}', [...(value as Set<unknown>)], (inner) => this.print(inner))}`;
      case 'binary':
        return `${this.spend(baseOf(value))} ${this.items('[]', elementsOf(value), (inner) => this.print(inner))}`;
      case 'opaque':
        return this.spend(`[${name}]`);
      case 'plain':
        return this.fields(value);
      default:
        return isMatchedByFields(value)
          ? `${this.spend(name)} ${this.fields(value)}`
          : this.hidden(value, name, tagged);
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

  private hidden(value: object, name: string, tagged: (content: unknown) => string): string {
    const markup = (value as Fields).outerHTML ?? (value as Fields).nodeValue;
    if (typeof markup === 'string') return tagged(markup);
    if (methodOf(value, 'toJSON')) return tagged(jsonOf(value));
    const toString = methodOf(value, 'toString');
    if (toString && !String(toString.call(value)).startsWith('[object ')) return tagged(toString.call(value));
    return hidesState(value) ? this.spend(`[${name}]`) : `${this.spend(name)} ${this.fields(value)}`;
  }

  private array(list: unknown[]): string {
    const elements = this.items('[]', list, (inner) => this.print(inner));
    const named =
      list.length > 100 ? [] : fieldsOf(list).filter((key) => typeof key !== 'string' || !isIndex(key));
    return named.length > 0 ? `${elements} ${this.fields(list, named)}` : elements;
  }

  private fields(value: object, keys = fieldsOf(value)): string {
    return this.items('{}', keys, (key) => {
      const name = typeof key === 'symbol' ? `[${this.print(key)}]` : this.print(key);
      return `${name}: ${this.print((value as Fields)[key])}`;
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
