import type { CallExpression } from '@babel/types';
import type { Edit } from '../../auto/edit/edit.js';
import type { SourceStyle } from '../../auto/edit/print-literal.js';
import { Refusal } from '../../auto/edit/refusal.js';
import type { Bindings } from '../source/declared-names.js';
import { Callers } from '../decide/callers.js';
import { importSplices, namesAt, type Addition } from './imports.js';
import { SiteEditor } from './site-editor.js';
import { spliced, type SourceFile, type Splice } from '../source/source-file.js';
import { styleOfSource } from './style.js';

/** Collects the edits of one file's sites, and the imports that they need. */
export class FileEditor {
  private readonly style: SourceStyle;
  private readonly callers: Callers;
  private readonly splices: Splice[] = [];
  private readonly additions: Addition[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly bindings: Bindings,
  ) {
    this.style = styleOfSource(file);
    this.callers = new Callers(file, bindings);
  }

  /** Takes the sites in the order of the file. After a `Refusal`, nothing of that site is kept. */
  edit(call: CallExpression, edit: Edit): void {
    if (call.start! < (this.splices.at(-1)?.end ?? 0))
      throw new Refusal('it is inside another auto() that is edited now. Run the command again');
    const reason = this.callers.reasonAt(call);
    if (reason) throw new Refusal(reason);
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
}
