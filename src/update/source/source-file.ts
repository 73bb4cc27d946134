import { parse, type ParserPlugin } from '@babel/parser';
import type { File, Node, Program } from '@babel/types';
import type { SourceStyle } from '../../auto/edit/print-literal.js';
import { SiteRefusal } from '../../auto/edit/refusal.js';
import { messageOf } from '../../shared/errors.js';
import { isObject } from '../../shared/objects.js';
import { DeclaredNames } from './declared-names.js';
import { styleOfSource } from './style.js';

/** New text for a stretch of a file. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A parsed file. Offsets count UTF-16 units of `text`, a byte-order mark included. */
export class SourceFile {
  /** Every node, each after the one that holds it. */
  readonly parents = new Map<Node, Node | undefined>();
  readonly program: Program;
  readonly lineStarts: readonly number[];
  readonly declared: DeclaredNames;
  readonly style: SourceStyle;
  private readonly errors: number;

  /** Throws a `SiteRefusal` if the text does not parse. */
  constructor(
    private readonly path: string,
    readonly text: string,
  ) {
    const { program, errors } = parseAnyDialect(path, text);
    this.program = program;
    this.errors = errors?.length ?? 0;
    this.lineStarts = lineStartsOf(text, /\r\n?|\n/g);
    this.parents.set(program, undefined);
    // A Map iterates over what is added to it, so it is also the queue.
    for (const node of this.parents.keys())
      for (const field of Object.values(node) as unknown[])
        for (const child of Array.isArray(field) ? field : [field])
          if (isNode(child)) this.parents.set(child, node);
    this.declared = new DeclaredNames(this.parents);
    this.style = styleOfSource(text, this.parents);
  }

  /** Whether another text for this file parses, with no more of the errors that the parser can pass over. */
  parsesAsWell(text: string): boolean {
    try {
      return (parseAnyDialect(this.path, text).errors?.length ?? 0) <= this.errors;
    } catch {
      return false;
    }
  }

  textOf({ start, end }: Node): string {
    return this.text.slice(start!, end!);
  }

  /** The nodes around a node, from the nearest outwards. */
  ancestorsOf(node: Node): Node[] {
    const ancestors: Node[] = [];
    for (let parent = this.parents.get(node); parent; parent = this.parents.get(parent))
      ancestors.push(parent);
    return ancestors;
  }

  /** Both count from 1. */
  placeOf(offset: number): { line: number; column: number } {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.lineStarts[low]! + 1 };
  }

  /** The text of an offset's line, before and after it. */
  lineAround(offset: number): [before: string, after: string] {
    const { line } = this.placeOf(offset);
    return [
      this.text.slice(this.lineStarts[line - 1], offset),
      this.text.slice(offset, this.lineStarts[line]).trimEnd(),
    ];
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.lineAround(offset)[0])![0];
  }
}

export function lineStartsOf(text: string, lineEnd: RegExp): number[] {
  return [
    text.startsWith('\uFEFF') ? 1 : 0,
    ...Array.from(text.matchAll(lineEnd), (match) => match.index + match[0].length),
  ];
}

/** The stretch of a text from `start` to `end`, with splices that lie inside it and do not overlap. */
export function spliced(text: string, start: number, end: number, splices: readonly Splice[]): string {
  let [result, from] = ['', start];
  for (const splice of splices.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(from, splice.start) + splice.text;
    from = splice.end;
  }
  return result + text.slice(from, end);
}

function isNode(value: unknown): value is Node {
  return isObject(value) && typeof (value as Partial<Node>).type === 'string';
}

/** The runner's own settings are unknown, so the dialects that fit the file's name are tried in turn. */
function parseAnyDialect(path: string, text: string): File & { errors: unknown[] | null } {
  const languages: ParserPlugin[][] = /\.[cm]?ts$/.test(path)
    ? [['typescript'], ['typescript', 'jsx']]
    : path.endsWith('.tsx')
      ? [['typescript', 'jsx']]
      : [['jsx'], ['jsx', 'flow']];
  let fault: unknown;
  for (const language of languages) {
    for (const decorators of ['decorators-legacy', 'decorators'] as const) {
      try {
        // The parser takes a byte-order mark for a space, and then no `#!` line may follow.
        return parse(text.replace(/^\uFEFF#!/, ' //'), {
          sourceType: 'unambiguous',
          plugins: [...language, decorators, 'decoratorAutoAccessors', 'deprecatedImportAssert'],
          errorRecovery: true,
          allowReturnOutsideFunction: true,
          attachComment: false,
          createParenthesizedExpressions: true,
        });
      } catch (error) {
        fault ??= error;
      }
    }
  }
  throw new SiteRefusal(
    `the file cannot be parsed as JavaScript, TypeScript or JSX: ${messageOf(fault).replace(/\.? \(/, ' (')}`,
  );
}
