import type { CallExpression } from '@babel/types';
import type { CallSite } from '../../auto/edit/execution.js';
import { SiteRefusal } from '../../auto/edit/refusal.js';
import { lineStartsOf, type SourceFile } from '../source/source-file.js';

/** What Jest 29 puts before a CommonJS module, with and without its globals. Jest 30 puts nothing. */
const WRAPPER = '({"Object.<anonymous>":function(module,exports,require,__dirname,__filename){'.length;
const PREFIXES = [0, WRAPPER, WRAPPER + ',jest'.length];

const NO_MAP =
  'Jest ran a transformed file without a source map, so the place of this call is not certain. With ts-jest, set "sourceMap": true in tsconfig.json; with swc or Babel, leave "sourceMaps" on';
const NOT_FOUND =
  'the stack trace leads to no call of auto() here, so its place is not certain. Call it by its imported name, and check that source maps are on';

/** Finds the call of `auto` that a stack frame means. */
export class CallFinder {
  /** By each offset that a runner gives for it: Vitest's is where the name starts, and Jest's where it ends. */
  private readonly calls = new Map<number, CallExpression>();
  /** Tools disagree on whether U+2028 and U+2029 end a line. */
  private readonly lineStarts: readonly (readonly number[])[];

  constructor(private readonly file: SourceFile) {
    this.lineStarts = [file.lineStarts, lineStartsOf(file.text, /\r\n?|[\n\u2028\u2029]/g)];
    for (const node of file.parents.keys()) {
      if (node.type !== 'CallExpression' || file.declared.calledName(node.callee) !== 'auto') continue;
      // One more, since a byte-order mark may count as a column.
      const end = Math.min((node.arguments[0]?.start ?? node.end!) + 1, node.end!);
      for (let offset = node.start!; offset < end; offset++) this.calls.set(offset, node);
    }
  }

  /** Throws a `SiteRefusal` unless the place is certain. */
  find({ line, column, unmappedOffset }: CallSite, isEmpty: boolean): CallExpression {
    let offsets = this.lineStarts.flatMap((starts) =>
      line <= starts.length ? starts[line - 1]! + column - 1 : [],
    );
    if (unmappedOffset !== undefined) {
      // The code that ran is the file's own only if the line, the column and the offset all agree with it.
      const byteOrderMark = this.file.lineStarts[0]!;
      offsets = offsets.flatMap((offset) =>
        PREFIXES.flatMap((prefix) => {
          const own = line === 1 ? offset - prefix : offset;
          return [own, own - byteOrderMark].includes(unmappedOffset - prefix) ? own : [];
        }),
      );
      if (offsets.length === 0) throw new SiteRefusal(NO_MAP);
    }
    const [call, other] = new Set(offsets.flatMap((offset) => this.calls.get(offset) ?? []));
    if (other)
      throw new SiteRefusal(
        'the file holds U+2028 or U+2029, which makes its line numbers uncertain. Write those as escapes',
      );
    if (!call || call.arguments.length !== (isEmpty ? 0 : 1)) throw new SiteRefusal(NOT_FOUND);
    return call;
  }
}
