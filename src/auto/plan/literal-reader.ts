import { EXACT } from '../../compare/mode.js';
import { count } from '../../compare/text/escape.js';
import { bytesOf, elementsOf } from '../../compare/values/binary.js';
import { contentsOf } from '../../compare/values/contents.js';
import { fieldsOf, type Fields } from '../../compare/values/fields.js';
import { baseOf, classNameOf } from '../../compare/values/kind.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { dontCare } from '../../rules/dont-care.js';
import { partial } from '../../rules/scopes.js';
import { isObject, writeField } from '../../shared/objects.js';
import { canBeCredential, credentialDetector } from '../../secrets/in-values.js';
import { canNumberBeCredential, isBufferAsJson } from '../../secrets/names.js';
import { sourceOfPrimitive, type KeyValue, type ListLiteral, type Literal } from '../edit/literal.js';
import { positionOfField, positionOfItem, positionOfMapValue, type Position } from './position.js';
import { SiteRefusal, unwritable, type Path } from '../edit/refusal.js';

/** For all the new text of one site. */
const MAX_VALUES = 5000;
const MAX_CHARACTERS = 100_000;
const MAX_LEVELS = 50;

/** New text, and the pattern that it stands for. */
export interface Written {
  readonly literal: Literal;
  readonly pattern: unknown;
}

const text = (value: string): Literal => ({ kind: 'string', value });
const numberOf = (value: unknown): Literal => ({ kind: 'number', text: sourceOfPrimitive(value) });

export function refuseTooDeep(path: Path): void {
  if (path.length > MAX_LEVELS) throw tooLarge(MAX_LEVELS, 'level');
}

function tooLarge(limit: number, noun: string): SiteRefusal {
  return new SiteRefusal(
    `the value is too large for a readable literal: it has more than ${count(limit, noun)}. Name the keys that matter, as in auto(partial({ ... }))`,
  );
}

/** Turns the values of one assertion into literals, or throws a `SiteRefusal`. No credential gets into one. */
export class LiteralReader {
  private values = 0;
  private characters = 0;
  private readonly open = new Set<object>();
  private readonly showsCredential: ReturnType<typeof credentialDetector>;

  constructor(credentials: readonly string[]) {
    this.showsCredential = credentialDetector(credentials);
  }

  read(value: unknown, at: Position | undefined): Written {
    // An ignored element still takes a place in its list.
    if (!at) return { literal: { kind: 'rule' }, pattern: dontCare };
    this.charge(1, 0);
    refuseTooDeep(at.path);
    if (!isObject(value)) return this.readPrimitive(value, at);
    if (this.open.has(value)) throw new SiteRefusal('a cycle cannot be written as a literal', at.path);
    this.open.add(value);
    const written = this.readObject(value, at);
    this.open.delete(value);
    return written;
  }

  /** Checks a key that new text is to have. */
  key(key: unknown, path: Path): string {
    if (typeof key !== 'string') throw new SiteRefusal('a symbol cannot be written as a key', path);
    if (this.showsCredential(key, true))
      throw new SiteRefusal('a key holds a credential, which is never written. Use dontCare.record()', path);
    this.charge(0, key.length);
    return key;
  }

  /** A Map's entry, or `undefined` if it is ignored. */
  entry([key, value]: readonly [unknown, unknown], outer: Position): Written | undefined {
    const at = this.positionOfEntry(key, outer);
    if (!at) return undefined;
    const parts = [this.read(key, { mode: EXACT, path: at.path, isSecret: false }), this.read(value, at)];
    return { literal: listOf('entry', 'fixed', parts), pattern: parts.map(({ pattern }) => pattern) };
  }

  positionOfEntry(key: unknown, outer: Position): Position | undefined {
    if (typeof key === 'string') this.key(key, outer.path);
    return positionOfMapValue(outer, key);
  }

  private charge(values: number, characters: number): void {
    this.values += values;
    this.characters += characters;
    if (this.values > MAX_VALUES) throw tooLarge(MAX_VALUES, 'value');
    if (this.characters > MAX_CHARACTERS) throw tooLarge(MAX_CHARACTERS, 'character');
  }

  private readPrimitive(value: unknown, { path, isSecret }: Position): Written {
    switch (typeof value) {
      case 'string':
        if (value.length > MAX_CHARACTERS && !isSecret) throw tooLarge(MAX_CHARACTERS, 'character');
        if ((isSecret && canBeCredential(value)) || this.showsCredential(value)) return credential('string');
        this.charge(0, value.length);
        return { literal: text(value), pattern: value };
      case 'number':
      case 'bigint':
        if (isSecret && canNumberBeCredential(path.at(-1)?.key)) return credential('number');
        return { literal: numberOf(value), pattern: value };
      case 'function':
      case 'symbol':
        throw unwritable(`a ${typeof value}`, path);
      default:
        return { literal: { kind: 'constant', text: sourceOfPrimitive(value) }, pattern: value };
    }
  }

  private readObject(value: object, at: Position): Written {
    if (isMatcher(value)) throw unwritable('a matcher', at.path);
    const contents = contentsOf(value);
    switch (contents.kind) {
      case 'instance':
        if (contents.hidesState) break;
        return this.readFields(contents.fields, at);
      case 'plain':
      case 'record':
        if (at.isSecret && isBufferAsJson(contents.fields)) return credential();
        return this.readFields(contents.fields, at);
      case 'error': {
        const { literal, pattern } = this.readFields(contents.fields, at);
        return { literal: { kind: 'scope', name: 'partial', inner: literal }, pattern: partial(pattern) };
      }
      case 'array':
      case 'set': {
        const values = [...contents.items];
        const items = values.map((item, index) => this.read(item, positionOfItem(at, index, values)));
        const patterns = items.map(({ pattern }) => pattern);
        return contents.kind === 'set'
          ? { literal: listOf('Set', 'free', items), pattern: new Set(patterns) }
          : { literal: listOf('Array', at.mode.unordered ? 'free' : 'fixed', items), pattern: patterns };
      }
      case 'map': {
        const items = [...contents.items].flatMap((entry) => this.entry(entry, at) ?? []);
        const entries = items.map(({ pattern }) => pattern as [unknown, unknown]);
        return { literal: listOf('Map', 'free', items), pattern: new Map(entries) };
      }
      case 'date': {
        const time = (value as Date).getTime();
        return { literal: { kind: 'date', time: Number.isNaN(time) ? null : time }, pattern: new Date(time) };
      }
      case 'regexp': {
        const { source, flags } = value as RegExp;
        if (this.showsCredential(source)) return credential();
        const literal = this.constructed('RegExp', flags ? [source, flags] : [source]);
        return { literal, pattern: new RegExp(source, flags) };
      }
      case 'url': {
        const { href } = value as URL;
        if (at.isSecret || this.showsCredential(href)) return credential();
        return { literal: this.constructed('URL', [href]), pattern: value };
      }
      case 'binary':
        return at.isSecret ? credential() : this.readBytes(value);
      case 'scalar':
        if (at.isSecret) return credential();
        return { literal: { kind: 'foreign', type: contents.name, key: contents.key }, pattern: value };
    }
    throw unwritable(`an instance of ${classNameOf(value)}`, at.path);
  }

  private readFields(source: object, at: Position): Written {
    const fields: KeyValue<Literal>[] = [];
    const pattern = {};
    for (const key of fieldsOf(source)) {
      if (!at.mode.step(key)) continue;
      const value = (source as Fields)[key];
      if (value === undefined) continue;
      const name = this.key(key, at.path);
      const written = this.read(value, positionOfField(at, name, source));
      fields.push([name, written.literal]);
      writeField(pattern, name, written.pattern);
    }
    return { literal: { kind: 'object', fields }, pattern };
  }

  private readBytes(value: object): Written {
    const bytes = bytesOf(value);
    if (bytes.length > MAX_CHARACTERS) throw tooLarge(MAX_CHARACTERS, 'character');
    const characters = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
    if (this.showsCredential(characters)) return credential();
    if (classNameOf(value) === 'Buffer') {
      const args = /^[ -~\t\r\n]*$/.test(characters)
        ? [characters]
        : [(value as Buffer).toString('hex'), 'hex'];
      return { literal: this.constructed('Buffer', args), pattern: value };
    }
    const elements = elementsOf(value);
    this.charge(elements.length, 0);
    const items = Array.from(elements, numberOf);
    const args: Literal[] = [{ kind: 'list', type: 'Array', order: 'free', items }];
    const type = baseOf(value);
    if (type === 'SharedArrayBuffer') throw unwritable('a SharedArrayBuffer', []);
    const buffer: Literal = { kind: 'constructed', type: 'Uint8Array', args, member: 'buffer' };
    const literal: Literal =
      type === 'ArrayBuffer'
        ? buffer
        : { kind: 'constructed', type, args: type === 'DataView' ? [buffer] : args };
    return { literal, pattern: value };
  }

  private constructed(type: string, args: readonly string[]): Literal {
    this.charge(0, args.join('').length);
    return { kind: 'constructed', type, args: args.map(text) };
  }
}

function credential(name?: 'string' | 'number'): Written {
  return {
    literal: { kind: 'rule', ...(name && { name }), isCredential: true },
    pattern: name ? dontCare[name]() : dontCare,
  };
}

function listOf(type: ListLiteral['type'], order: ListLiteral['order'], items: readonly Written[]): Literal {
  return { kind: 'list', type, order, items: items.map(({ literal }) => literal) };
}
