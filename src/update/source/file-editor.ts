import type { CallExpression, Node } from '@babel/types';
import type { Edit } from '../../auto/edit.js';
import { MEANT_TO_FAIL, RETRIED } from '../../auto/observe.js';
import type { SourceStyle } from '../../auto/print-literal.js';
import { Refusal } from '../../auto/refusal.js';
import type { Bindings } from './bindings.js';
import { importSplices, namesAt, type Addition } from './imports.js';
import { SiteEditor } from './site-editor.js';
import { spliced, type SourceFile, type Splice } from './source-file.js';
import { styleOfSource } from './style.js';

const RETRYING = /^(poll|toPass|waitFor|waitUntil|waitForExpect)$/;
const FAILING = /^(toThrow\w*|fails|failing|throws|rejects)$/;

/** Collects the edits of one file's sites, and the imports that they need. */
export class FileEditor {
  private readonly style: SourceStyle;
  private readonly splices: Splice[] = [];
  private readonly additions: Addition[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly bindings: Bindings,
  ) {
    this.style = styleOfSource(file);
  }

  /** Takes the sites in the order of the file. After a `Refusal`, nothing of that site is kept. */
  edit(call: CallExpression, edit: Edit): void {
    if (call.start! < (this.splices.at(-1)?.end ?? 0))
      throw new Refusal('it is inside another auto() that is edited now. Run the command again');
    // A test cannot see a `waitFor` from inside an async callback, nor Playwright's retries or a `toThrow` at all.
    const callers = this.file.ancestorsOf(call).flatMap((node) => this.namesCalledBy(node));
    if (callers.some((name) => RETRYING.test(name))) throw new Refusal(RETRIED);
    if (callers.some((name) => FAILING.test(name))) throw new Refusal(MEANT_TO_FAIL);
    const additions: Addition[] = [];
    const editor = new SiteEditor(
      this.file,
      this.bindings,
      this.style,
      namesAt(call, this.bindings, additions),
    );
    this.splices.push(editor.edit(call, edit));
    this.additions.push(...additions);
  }

  result(): string {
    const { file } = this;
    return spliced(file.text, 0, file.text.length, [
      ...this.splices,
      ...importSplices(file, this.style, this.additions),
    ]);
  }

  /** For `expect.poll(...).not.toBe(...)`, `toBe` and `poll`. */
  private namesCalledBy(node: Node): string[] {
    if (node.type !== 'CallExpression') return [];
    let inner: Node = node.callee;
    while (inner.type === 'MemberExpression') inner = inner.object;
    return [this.bindings.calledName(node.callee) ?? '', ...this.namesCalledBy(inner)];
  }
}
