import type { CallExpression } from '@babel/types';
import type { PatternEdit } from '../../auto/edit/edit.js';
import type { SourceStyle } from '../../auto/edit/print-literal.js';
import { SiteRefusal } from '../../auto/edit/refusal.js';
import type { DeclaredNames } from '../source/declared-names.js';
import { importSplices, namesAt, type Addition } from './imports.js';
import { SiteEditor } from './site-editor.js';
import { spliced, type SourceFile, type Splice } from '../source/source-file.js';
import { styleOfSource } from './style.js';

/** Collects the edits of one file's sites, and the imports that they need. */
export class FileEditor {
  private readonly style: SourceStyle;
  private readonly splices: Splice[] = [];
  private readonly additions: Addition[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly declared: DeclaredNames,
  ) {
    this.style = styleOfSource(file);
  }

  /** Takes the sites in the order of the file. After a `SiteRefusal`, nothing of that site is kept. */
  edit(call: CallExpression, edit: PatternEdit): void {
    if (call.start! < (this.splices.at(-1)?.end ?? 0))
      throw new SiteRefusal('it is inside another auto() that is edited now. Run the command again');
    const additions: Addition[] = [];
    const names = namesAt(call, this.declared, additions);
    this.splices.push(new SiteEditor(this.file, this.declared, this.style, names).edit(call, edit));
    this.additions.push(...additions);
  }

  result(): string {
    const imports = importSplices(this.file, this.style, this.additions);
    return spliced(this.file.text, 0, this.file.text.length, [...this.splices, ...imports]);
  }
}
