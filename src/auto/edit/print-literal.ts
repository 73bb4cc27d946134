import { escapeText } from '../../compare/text/escape.js';
import type { KeyValue, ListLiteral, Literal, RuleLiteral } from './literal.js';

/** How a file is written. */
export interface SourceStyle {
  readonly quote: string;
  /** One level. */
  readonly indent: string;
  readonly lineEnd: string;
  readonly hasTrailingCommas: boolean;
  /** Whether an object on one line has spaces inside its braces. */
  readonly hasBraceSpaces: boolean;
}

/** How the source at one place refers to things. */
export interface SourceNames {
  exported(name: 'dontCare' | 'partial' | 'exact' | 'unordered' | 'ordered'): string;
  global(name: string): string;
}

/** Where text starts: the indentation of its line, and how much of the line is taken by other text. */
export interface Margin {
  readonly indent: string;
  readonly taken: number;
}

/** Text that may be broken into lines between its items. */
type Doc =
  string | { open: string; items: readonly Doc[]; close: string; isObject?: boolean; isNumbers?: boolean };

export const LINE_WIDTH = 100;
const PLAIN_STYLE: SourceStyle = {
  quote: "'",
  indent: '  ',
  lineEnd: '\n',
  hasTrailingCommas: true,
  hasBraceSpaces: true,
};
const PLAIN_NAMES: SourceNames = { exported: (name) => name, global: (name) => name };

/** Runners search a whole file for these, strings too, and would take them for settings. */
const PRAGMA =
  /@(?=(vi|je)(te)?st-environment|module-tag)|(?<=source(Mapping)?URL)=|(?<=import)\.(?=meta\.vitest)/g;

/** Writes literals as source. Every string and key goes through `string`, so none can become code. */
export class LiteralPrinter {
  constructor(
    private readonly style = PLAIN_STYLE,
    private readonly names = PLAIN_NAMES,
  ) {}

  print(literal: Literal, margin: Margin): string {
    return this.layOut(this.docOf(literal, false), margin);
  }

  printField([key, value]: KeyValue<Literal>, margin: Margin, isQuoted: boolean): string {
    return this.layOut(this.fieldDoc(key, value, false, isQuoted), margin);
  }

  string(text: string, quote = this.style.quote): string {
    const escaped = escapeText(text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`));
    return quote + escaped.replace(PRAGMA, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`) + quote;
  }

  /** `isUnordered` says that new text around it has called `unordered`. */
  private docOf(literal: Literal, isUnordered: boolean): Doc {
    const { names } = this;
    switch (literal.kind) {
      case 'string':
        return this.string(literal.value);
      case 'number':
      case 'constant':
        return literal.text;
      case 'date':
        return `new ${names.global('Date')}(${literal.time === null ? 'NaN' : this.string(new Date(literal.time).toISOString())})`;
      case 'constructed': {
        const type = names.global(literal.type);
        const args = literal.args.map((arg) => this.docOf(arg, false));
        const inner = args.length === 1 ? args[0]! : args.map((arg) => this.flat(arg)).join(', ');
        return around(
          literal.type === 'Buffer' ? `${type}.from(` : `new ${type}(`,
          inner,
          literal.member ? `).${literal.member}` : ')',
        );
      }
      case 'object':
        return {
          open: '{',
          items: literal.fields.map(([key, value]) => this.fieldDoc(key, value, isUnordered)),
          close: '}',
          isObject: true,
        };
      case 'list':
        return this.listDoc(literal, isUnordered);
      case 'scope':
        return around(`${names.exported(literal.name)}(`, this.docOf(literal.inner, isUnordered), ')');
      case 'rule':
        return this.rule(literal);
      case 'foreign':
        throw new Error(`A ${literal.type} has no literal.`);
    }
  }

  rule({ name, options }: RuleLiteral): string {
    const items = Object.entries(options ?? {}).map(
      ([key, value]) => `${key}: ${value === true ? 'true' : this.string(value)}`,
    );
    const argument = options ? this.flat({ open: '{', items, close: '}', isObject: true }) : '';
    return this.names.exported('dontCare') + (name ? `.${name}(${argument})` : '');
  }

  key(key: string, isQuoted: boolean): string {
    // Unless it is computed, this key sets the prototype.
    if (key === '__proto__') return `[${this.string(key)}]`;
    return !isQuoted && /^[A-Za-z_$][\w$]*$/.test(key) ? key : this.string(key);
  }

  private fieldDoc(key: string, value: Literal, isUnordered: boolean, isQuoted = false): Doc {
    return around(`${this.key(key, isQuoted)}: `, this.docOf(value, isUnordered), '');
  }

  /** `unordered` holds at every depth, so a list inside it that kept its order says so. */
  private listDoc({ type, order, items }: ListLiteral, isUnordered: boolean): Doc {
    const isFixed = type === 'Array' && order === 'fixed' && items.length > 1;
    let scope: 'ordered' | 'unordered' | undefined;
    if (isUnordered && isFixed) scope = 'ordered';
    if (!isUnordered && order === 'shuffled') scope = 'unordered';
    const docs = items.map((item) => this.docOf(item, scope ? scope === 'unordered' : isUnordered));
    const list = {
      open: '[',
      items: docs,
      close: ']',
      isNumbers: items.every(({ kind }) => kind === 'number'),
    };
    if (scope) return around(`${this.names.exported(scope)}(`, list, ')');
    if (type !== 'Set' && type !== 'Map') return list;
    return around(`new ${this.names.global(type)}(`, items.length > 0 ? list : '', ')');
  }

  private flat(doc: Doc): string {
    if (typeof doc === 'string') return doc;
    const space = doc.isObject && this.style.hasBraceSpaces && doc.items.length > 0 ? ' ' : '';
    return doc.open + space + doc.items.map((item) => this.flat(item)).join(', ') + space + doc.close;
  }

  private layOut(doc: Doc, margin: Margin): string {
    const flat = this.flat(doc);
    if (typeof doc === 'string' || doc.items.length === 0 || margin.taken + flat.length <= LINE_WIDTH)
      return flat;
    const { lineEnd, hasTrailingCommas } = this.style;
    const indent = margin.indent + this.style.indent;
    const taken = widthOf(indent) + 1;
    const lines: string[] = [];
    for (const item of doc.items) {
      const text = this.layOut(item, { indent, taken });
      const last = lines.at(-1);
      if (doc.isNumbers && last && taken + last.length + 2 + text.length <= LINE_WIDTH)
        lines[lines.length - 1] = `${last}, ${text}`;
      else lines.push(text);
    }
    const body = lines.map((line) => lineEnd + indent + line).join(',');
    return doc.open + body + (hasTrailingCommas ? ',' : '') + lineEnd + margin.indent + doc.close;
  }
}

export function widthOf(text: string): number {
  return text.replaceAll('\t', '    ').length;
}

function around(before: string, doc: Doc, after: string): Doc {
  return typeof doc === 'string'
    ? before + doc + after
    : { ...doc, open: before + doc.open, close: doc.close + after };
}
