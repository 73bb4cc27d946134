import type { Node } from '@babel/types';
import { LINE_WIDTH, widthOf, type Margin } from '../../auto/edit/print-literal.js';
import type { SourceFile } from '../source/source-file.js';

/** A member that stays, by its index and with its present text, or a function that writes a new one. */
export type Member = { readonly from: number; readonly text: string } | ((margin: Margin) => string);

/** The text around one member, which moves with it. */
interface MemberTrivia {
  /** Before its comments. */
  space: string;
  /** Comments before it, each with the space after it. */
  before: string;
  beforeComma: string;
  /** Comments after it, to the end of its line. */
  after: string;
}

const TOKEN = /[^\S\r\n]+|\r\n?|\n|\/\/.*|\/\*[^]*?\*\/|,/g;
const hasBreak = (text: string): boolean => /[\r\n]/.test(text);
const endsInLineComment = (text: string): boolean => Boolean(text.match(TOKEN)?.at(-1)?.startsWith('//'));

/** The members between two brackets, with the commas, spaces and comments around them. */
export class MemberList {
  private readonly trivia: MemberTrivia[] = [];
  /** A comment on the line of the opening bracket. */
  private head = '';
  /** Between the last member's line and the closing bracket. */
  private tail = '';
  private hasLastComma = false;

  /** `open` and `close` are the offsets of the brackets. */
  constructor(
    private readonly file: SourceFile,
    private readonly open: number,
    private readonly members: readonly Node[],
    private readonly close: number,
  ) {
    for (let index = 0; index <= members.length; index++) {
      const gap = file.text.slice(members[index - 1]?.end ?? open + 1, members[index]?.start ?? close);
      let tokens: string[] = gap.match(TOKEN) ?? [];
      const previous = this.trivia[index - 1];
      const comma = tokens.indexOf(',');
      if (previous && comma >= 0) previous.beforeComma = tokens.slice(0, comma).join('');
      tokens = tokens.slice(comma + 1);
      const isLast = index === members.length;
      const lineEnd = tokens.findIndex((token) => /^[\r\n]/.test(token));
      const lastComment = isLast ? tokens.findLastIndex((token) => token.trim()) : -1;
      const sameLine = tokens.splice(0, lineEnd >= 0 ? lineEnd : lastComment + 1).join('');
      if (!previous) this.head = sameLine;
      else if (lineEnd < 0 && comma < 0) previous.beforeComma = sameLine;
      else previous.after = sameLine;
      const rest = tokens.join('');
      const before = rest.trimStart();
      const space = rest.slice(0, rest.length - before.length);
      if (isLast) [this.tail, this.hasLastComma] = [rest, comma >= 0];
      else this.trivia.push({ space, before, beforeComma: '', after: '' });
    }
  }

  /**
   * The text with other members, brackets included. A member that stays keeps its comments. One that is removed loses
   * the comments on its line, unless another member is on that line too. Comments above it stay: they may be about others.
   */
  rebuild(members: readonly Member[]): string {
    const { file, trivia, open, close } = this;
    const { style } = file;
    const [outer, { lineEnd }] = [file.indentAt(open), style];
    const broken = trivia.findLast(({ space }) => hasBreak(space))?.space;
    const indent = broken === undefined ? outer + style.indent : /[^\r\n]*$/.exec(broken)![0];
    const newLine = lineEnd + indent;
    const margin = { indent, taken: widthOf(indent) + 1 };
    const texts = members.map((member) => (typeof member === 'function' ? member(margin) : member.text));
    // A list on one line is broken up only if new members make it too long.
    const isBrokenUp =
      broken === undefined && members.some((member) => typeof member === 'function') && !this.fitsLine(texts);
    const inner = file.text[open] === '{' && style.hasBraceSpaces ? ' ' : '';
    const between = isBrokenUp || broken !== undefined ? newLine : (trivia[1]?.space ?? ' ');
    const first = isBrokenUp ? newLine : (trivia[0]?.space ?? inner);
    const hasLastComma = isBrokenUp ? style.hasTrailingCommas : this.hasLastComma;

    const staying = new Set(members.map((member) => (typeof member === 'function' ? -1 : member.from)));
    const left = this.commentsLeft(staying);
    let result = file.text[open] + this.head;
    let needsBreak = endsInLineComment(this.head);
    members.forEach((member, index) => {
      const from = typeof member === 'function' ? undefined : member.from;
      const own = from === undefined ? undefined : trivia[from]!;
      const space = index === 0 ? first : own && from !== 0 && !isBrokenUp ? own.space : between;
      const comments = (left.get(from!) ?? []).map((comment) => comment + newLine).join('');
      result +=
        (needsBreak && !hasBreak(space) ? newLine : space) +
        comments +
        (own?.before ?? '') +
        texts[index]! +
        (own?.beforeComma ?? '');
      const after = from === undefined ? '' : this.commentAfter(from, staying);
      result += (index < members.length - 1 || hasLastComma ? ',' : '') + after;
      needsBreak = endsInLineComment(after);
    });
    const comments = (left.get(trivia.length) ?? []).map((comment) => newLine + comment).join('');
    const isBare = members.length === 0 && (this.head + comments + this.tail).trim() === '';
    let tail = isBare ? '' : trivia.length === 0 && this.tail.trim() === '' ? inner : this.tail;
    if ((isBrokenUp || needsBreak || comments) && !/^[\r\n]/.test(tail))
      tail = lineEnd + outer + tail.trimStart();
    return result + comments + tail + file.text[close]!;
  }

  private fitsLine(texts: readonly string[]): boolean {
    const { file, open, close } = this;
    // As in `[{\n...\n}]`, where the members' own lines would have to be indented anew.
    if (this.members.some((member) => hasBreak(file.textOf(member)))) return true;
    const line = file.lineAround(open)[0] + texts.join(', ') + file.lineAround(close)[1];
    return !hasBreak(this.head + this.tail + line) && widthOf(line) + 3 <= LINE_WIDTH;
  }

  /** The comment after a member: its own, or the one that ends its line if all the members between are removed. */
  private commentAfter(from: number, staying: ReadonlySet<number>): string {
    const { trivia, members, file } = this;
    for (let index = from + 1; index < members.length && !staying.has(index); index++) {
      if (hasBreak(file.text.slice(members[from]!.end!, members[index]!.end!))) break;
      if (endsInLineComment(trivia[index]!.after)) return trivia[index]!.after;
    }
    return trivia[from]!.after;
  }

  /** The comments above removed members, by the index of the next member that stays. */
  private commentsLeft(staying: ReadonlySet<number>): Map<number, string[]> {
    const left = new Map<number, string[]>();
    const comments: string[] = [];
    this.trivia.forEach(({ before }, index) => {
      if (staying.has(index)) left.set(index, comments.splice(0));
      else if (hasBreak(before)) comments.push(before.trimEnd());
    });
    return left.set(this.trivia.length, comments);
  }
}
