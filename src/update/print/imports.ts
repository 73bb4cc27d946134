import type { CallExpression, Node } from '@babel/types';
import type { SourceNames } from '../../auto/edit/print-literal.js';
import { groupBy } from '../../shared/tables.js';
import type { DeclaredNames, Origin } from '../source/declared-names.js';
import { MemberList } from './member-list.js';
import type { SourceFile, Splice } from '../source/source-file.js';
import { unwrapped } from '../source/syntax.js';

const PACKAGE = 'kobold-matchers';

/** A name that is to be imported, in or after a declaration. Without one, it goes before the file's first statement. */
export interface Addition {
  readonly exported: string;
  readonly local: string;
  readonly beside: Origin | undefined;
}

/** How new text in a call refers to the package's exports and to globals. What must be imported goes into `additions`. */
export function namesAt(call: CallExpression, declared: DeclaredNames, additions: Addition[]): SourceNames {
  const callee = unwrapped(call.callee);
  const root = callee.type === 'MemberExpression' ? callee.object : callee;
  // A project may pass the package's exports on from a module of its own.
  const ofAuto = root.type === 'Identifier' ? declared.resolve(root.name, call)?.origin : undefined;
  const visible = declared.all.flatMap(({ name, origin }) =>
    origin && declared.resolve(name, call)?.origin === origin ? { name, origin } : [],
  );
  const ours = visible.filter(({ origin }) => origin.module === PACKAGE);
  return {
    global: (name) => (declared.resolve(name, call) ? `globalThis.${name}` : name),
    exported(exported) {
      const named = visible.find(
        ({ origin }) => origin.exported === exported && [PACKAGE, ofAuto?.module].includes(origin.module),
      );
      if (named) return named.name;
      const whole = ours.find(({ origin }) => origin.exported === undefined);
      if (whole) return `${whole.name}.${exported}`;
      let local: string = exported;
      while (declared.isDeclared(local)) local = `kobold${local[0]!.toUpperCase()}${local.slice(1)}`;
      const beside = ofAuto?.module === PACKAGE ? ofAuto : (ours[0]?.origin ?? ofAuto ?? visible[0]?.origin);
      additions.push({ exported, local, beside });
      return local;
    },
  };
}

export function importSplices(file: SourceFile, additions: readonly Addition[]): Splice[] {
  return [...groupBy(additions, ({ beside }) => beside?.declaration).values()].map((group) => {
    const byName = new Map(group.map((addition) => [addition.local, addition]));
    const added = [...byName.values()].sort((a, b) => (a.exported < b.exported ? -1 : 1));
    const { beside } = added[0]!;
    return beside?.module === PACKAGE
      ? addToDeclaration(file, beside.declaration, added)
      : newDeclaration(file, beside?.declaration, added);
  });
}

function specifierOf({ exported, local }: Addition, isImport: boolean): string {
  return local === exported ? local : `${exported}${isImport ? ' as' : ':'} ${local}`;
}

/** Each goes before the first name that sorts after it, so a sorted list stays sorted. */
function addToDeclaration(file: SourceFile, declaration: Node, added: readonly Addition[]): Splice {
  const isImport = declaration.type === 'ImportDeclaration';
  const nodes: Node[] = isImport
    ? declaration.specifiers
    : ((declaration as { id: Node }).id as { properties: Node[] }).properties;
  const [start, close] = [nextBrace(file, declaration.start!), nextBrace(file, nodes.at(-1)!.end!)];
  const members: { text: string; from?: number }[] = nodes.map((node, from) => ({
    from,
    text: file.textOf(node),
  }));
  for (const addition of added) {
    const text = specifierOf(addition, isImport);
    const index = members.findIndex(
      (member) => /^(\.\.\.|type )/.test(member.text) || member.text.toLowerCase() > text.toLowerCase(),
    );
    members.splice(index < 0 ? members.length : index, 0, { text });
  }
  const list = new MemberList(file, start, nodes, close);
  const text = list.rebuild(
    members.map(({ from, text }) => (from === undefined ? () => text : { from, text })),
  );
  return { start, end: close + 1, text };
}

/** The offset of the next brace that is in no comment. */
function nextBrace({ text }: SourceFile, offset: number): number {
  return offset + /^(?:\/\/.*|\/\*[^]*?\*\/|[^{}])*/.exec(text.slice(offset))![0].length;
}

/** In the form of the declaration before it: `import`, `require` or `await import`. */
function newDeclaration(file: SourceFile, beside: Node | undefined, added: readonly Addition[]): Splice {
  const { program, style } = file;
  const statement =
    beside?.type === 'VariableDeclarator' ? file.parents.get(beside)! : (beside ?? program.body[0]!);
  const isImport = beside ? beside.type !== 'VariableDeclarator' : program.sourceType === 'module';
  const isAwaited =
    beside?.type === 'VariableDeclarator' && unwrapped(beside.init!).type === 'AwaitExpression';
  const space = style.hasBraceSpaces ? ' ' : '';
  const names = `{${space}${added.map((addition) => specifierOf(addition, isImport)).join(', ')}${space}}`;
  const module = style.quote + PACKAGE + style.quote;
  const code = isImport
    ? `import ${names} from ${module}`
    : `const ${names} = ${isAwaited ? 'await import' : 'require'}(${module})`;
  const newLine = style.lineEnd + file.indentAt(statement.start!);
  if (!beside) return { start: statement.start!, end: statement.start!, text: `${code};${newLine}` };
  // Code without semicolons has one at the start of a next line such as `;[1].forEach(...)`, and that stays there.
  const text = file.textOf(statement);
  const own = /[\r\n][ \t]*;$/.test(text) ? text.slice(0, -1).trimEnd() : text;
  const end = statement.start! + own.length;
  // After a comment on the same line, which is about that line.
  const [, rest] = file.lineAround(end);
  const start = end + (/^\s*\/\//.test(rest) ? rest.length : 0);
  return { start, end: start, text: newLine + code + (own === text && text.endsWith(';') ? ';' : '') };
}
