import type { ArrayExpression, CallExpression, Node, ObjectExpression, ObjectProperty } from '@babel/types';
import {
  identityOf,
  type PatternEdit,
  type FieldsEdit,
  type ItemsEdit,
  type Replacement,
} from '../../auto/edit/edit.js';
import { LiteralPrinter, widthOf, type Margin, type SourceNames } from '../../auto/edit/print-literal.js';
import { sourceOfPrimitive, type Literal } from '../../auto/edit/literal.js';
import { below, SiteRefusal, type Path } from '../../auto/edit/refusal.js';
import { clipText } from '../../compare/text/escape.js';
import { MemberList, type Member } from './member-list.js';
import { spliced, type SourceFile, type Splice } from '../source/source-file.js';
import { firstNonLiteral, globalNameOf, keyOf, primitiveOf, unwrapped } from '../source/syntax.js';

const NOT_AS_RUN = 'the source is not what the test ran with. Was the pattern changed after it was made?';
const BETWEEN_SPREADS =
  'the mismatch is in a spread or between two, where the source does not tell which element it is. Change it yourself';

/** Applies an edit to the source inside one call of `auto`. Where that is no literal, it throws a `SiteRefusal`. */
export class SiteEditor {
  private readonly printer: LiteralPrinter;

  constructor(
    private readonly file: SourceFile,
    names: SourceNames,
  ) {
    this.printer = new LiteralPrinter(file.style, names);
  }

  edit(call: CallExpression, edit: PatternEdit): Splice {
    const [argument] = call.arguments;
    if (argument) return this.splice(argument, edit, []);
    const start = call.end! - 1;
    const space = this.file.text.endsWith('*/', start) ? ' ' : '';
    const text = this.printer.print((edit as Replacement).value, this.marginOf(start, start));
    return { start, end: start, text: space + text };
  }

  /** For the expression inside any parentheses and type assertions. */
  private splice(wrapped: Node, edit: PatternEdit, path: Path): Splice {
    const node = unwrapped(wrapped);
    return { start: node.start!, end: node.end!, text: this.rewrite(node, edit, path) };
  }

  /** The text of a node, once the edit is made to an expression in it. */
  private within(outer: Node, inner: Node, edit: PatternEdit, path: Path): string {
    return spliced(this.file.text, outer.start!, outer.end!, [this.splice(inner, edit, path)]);
  }

  private rewrite(node: Node, edit: PatternEdit, path: Path): string {
    switch (edit.kind) {
      case 'keep':
        return this.file.textOf(node);
      case 'replace':
        return this.replace(node, edit, path);
      case 'scope':
        if (
          node.type !== 'CallExpression' ||
          node.arguments.length !== 1 ||
          this.file.declared.calledName(node.callee) !== edit.name
        )
          break;
        return this.within(node, node.arguments[0]!, edit.inner, path);
      case 'fields':
        if (node.type !== 'ObjectExpression') break;
        return this.editFields(node, edit, path);
      case 'items':
        if (edit.type === 'Array' && node.type === 'ArrayExpression') return this.editItems(node, edit, path);
        if (node.type !== 'NewExpression' || globalNameOf(node.callee) !== edit.type || !node.arguments[0])
          break;
        return this.within(node, node.arguments[0], { ...edit, type: 'Array' }, path);
    }
    throw this.notLiteral(node, path);
  }

  private replace(node: Node, { value, was }: Replacement, path: Path): string {
    this.requireLiteral(node, path);
    const old = primitiveOf(node);
    if ((old && identityOf(old.value)) !== was) throw new SiteRefusal(NOT_AS_RUN, path);
    if (value.kind === 'string' && node.type === 'StringLiteral')
      return this.printer.string(value.value, this.file.text[node.start!]);
    return this.printer.print(value, this.marginOf(node.start!, node.end!));
  }

  private editFields(node: ObjectExpression, { changed, removed, added }: FieldsEdit, path: Path): string {
    const { properties } = node;
    const keys = properties.map(keyOf);
    const members: (Member | undefined)[] = properties.map((member, from) => ({
      from,
      text: this.file.textOf(member),
    }));
    /** The member that gives a key its value. A later spread or computed key might be the one that does. */
    const indexOf = (key: string): number => {
      const index = keys.findLastIndex((other) => other === key || other === undefined);
      const member = properties[index];
      if (!member) throw new SiteRefusal(NOT_AS_RUN, below(path, key));
      if (keys[index] === undefined && keys.includes(key)) throw this.maySet(member, below(path, key));
      if (member.type !== 'ObjectProperty' || member.shorthand || keys[index] === undefined)
        throw this.notLiteral(member, below(path, key));
      return index;
    };
    for (const [key, edit] of changed) {
      const from = indexOf(key);
      const member = properties[from] as ObjectProperty;
      members[from] = { from, text: this.within(member, member.value, edit, below(path, key)) };
    }
    for (const key of removed) {
      const index = indexOf(key);
      this.requireLiteral(properties[index]!, below(path, key));
      // An earlier member might give the key another value, which would then show.
      const earlier = properties.find(
        (_, other) => other < index && (keys[other] === key || keys[other] === undefined),
      );
      if (earlier) throw this.maySet(earlier, below(path, key));
      members[index] = undefined;
    }
    const isQuoted =
      properties.length > 0 &&
      properties.every((member) => /^["'][A-Za-z_$][\w$]*["']/.test(this.file.textOf(member)));
    const gone = removed.length === 1 && added.length === 1 ? indexOf(removed[0]!) : -1;
    const old = properties[gone] as ObjectProperty | undefined;
    if (old && !old.computed && isSamePrimitive(old.value, added[0]![1])) {
      // The key was renamed, so it keeps its place and its comments.
      const text = this.printer.key(added[0]![0], isQuoted) + this.file.text.slice(old.key.end!, old.end!);
      return this.rebuild(node, properties, members.with(gone, { from: gone, text }) as Member[]);
    }
    const fresh = added.map(
      (field): Member =>
        (margin) =>
          this.printer.printField(field, margin, isQuoted),
    );
    return this.rebuild(node, properties, [...members.filter((member) => member !== undefined), ...fresh]);
  }

  private editItems(node: ArrayExpression, { length, items }: ItemsEdit, path: Path): string {
    if (node.elements.includes(null))
      throw new SiteRefusal('the array has a hole. Write undefined there', path);
    const elements = node.elements as Node[];
    const spreads = elements.filter(({ type }) => type === 'SpreadElement');
    if (spreads.length > 0) {
      // Elements before the first spread and after the last can still be told by their index.
      const isInPlace =
        items.length === length && items.every((item, index) => 'from' in item && item.from === index);
      if (!isInPlace) throw this.notLiteral(spreads[0]!, path);
      const [first, last] = [elements.indexOf(spreads[0]!), elements.indexOf(spreads.at(-1)!)];
      const splices = items.flatMap((item, index) => {
        if (!('edit' in item) || item.edit.kind === 'keep') return [];
        const fromEnd = elements.length - (length - index);
        const at = below(path, index);
        if (index < first) return this.splice(elements[index]!, item.edit, at);
        if (fromEnd > last) return this.splice(elements[fromEnd]!, item.edit, at);
        throw first === last ? this.notLiteral(spreads[0]!, at) : new SiteRefusal(BETWEEN_SPREADS, at);
      });
      return spliced(this.file.text, node.start!, node.end!, splices);
    }
    if (elements.length !== length) throw new SiteRefusal(NOT_AS_RUN, path);
    const staying = new Set(items.map((item) => ('from' in item ? item.from : -1)));
    for (const [index, element] of elements.entries())
      if (!staying.has(index)) this.requireLiteral(element, below(path, index));
    const members = items.map((item): Member => {
      if ('value' in item) return (margin) => this.printer.print(item.value, margin);
      const element = elements[item.from]!;
      return { from: item.from, text: this.within(element, element, item.edit, below(path, item.from)) };
    });
    return this.rebuild(node, elements, members);
  }

  private rebuild(node: Node, old: readonly Node[], members: readonly Member[]): string {
    return new MemberList(this.file, node.start!, old, node.end! - 1).rebuild(members);
  }

  private marginOf(start: number, end: number): Margin {
    return {
      indent: this.file.indentAt(start),
      taken: widthOf(this.file.lineAround(start)[0] + this.file.lineAround(end)[1].replace(/\s*\/\/.*/, '')),
    };
  }

  private requireLiteral(node: Node, path: Path): void {
    const part = firstNonLiteral(node);
    if (part) throw this.notLiteral(part, path);
  }

  private notLiteral(node: Node, path: Path): SiteRefusal {
    return new SiteRefusal(
      `the mismatch is in ${this.quoted(node)}, which is no literal. Variables, spreads and calls are never edited`,
      path,
    );
  }

  private maySet(node: Node, path: Path): SiteRefusal {
    return new SiteRefusal(
      `${this.quoted(node)} may set this key too, so an edit of its literal might not count. Change it yourself`,
      path,
    );
  }

  private quoted(node: Node): string {
    return `\`${clipText(this.file.textOf(node).replace(/\s+/g, ' '), 40)}\``;
  }
}

function isSamePrimitive(node: Node, literal: Literal): boolean {
  const old = primitiveOf(node);
  if (typeof old?.value === 'string') return literal.kind === 'string' && literal.value === old.value;
  return old !== undefined && 'text' in literal && literal.text === sourceOfPrimitive(old.value);
}
