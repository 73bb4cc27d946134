import type { Node } from '@babel/types';
import type { SourceStyle } from '../../auto/edit/print-literal.js';

/** The habits that most of a file has. Where it shows none, the commonest ones. */
export function styleOfSource(text: string, parents: ReadonlyMap<Node, Node | undefined>): SourceStyle {
  const quotes: string[] = [];
  const commas: boolean[] = [];
  const spaces: boolean[] = [];
  for (const [node, parent] of parents) {
    if (node.type === 'StringLiteral' && parent?.type !== 'JSXAttribute') quotes.push(text[node.start!]!);
    if (node.type === 'ImportDeclaration' && node.specifiers[0]?.type === 'ImportSpecifier') {
      const before = text[node.specifiers[0].start! - 1];
      if (before === '{' || text[node.specifiers[0].start! - 2] === '{') spaces.push(before === ' ');
    }
    const members =
      node.type === 'ArrayExpression'
        ? node.elements
        : node.type === 'ObjectExpression' || node.type === 'ObjectPattern'
          ? node.properties
          : [];
    const last = members.at(-1);
    if (!last) continue;
    const rest = text.slice(last.end!, node.end!);
    if (/[\r\n]/.test(rest)) commas.push(/^\s*,/.test(rest));
    else if (node.type !== 'ArrayExpression') spaces.push(text[node.start! + 1] === ' ');
  }
  return {
    quote: commonest(quotes, "'"),
    indent: indentOf(text),
    lineEnd: commonest(text.match(/\r\n?|\n/g) ?? [], '\n'),
    hasTrailingCommas: commonest(commas, true),
    hasBraceSpaces: commonest(spaces, true),
  };
}

/** What a line most often adds to the indentation of the line before it. */
function indentOf(text: string): string {
  const indents = text.match(/^[ \t]*(?=[^\s*])/gm) ?? [];
  const steps = indents.flatMap((indent, index) => {
    const before = indents[index - 1] ?? '';
    return indent.length > before.length && indent.startsWith(before) ? indent.slice(before.length) : [];
  });
  return commonest(steps, '  ');
}

function commonest<Value>(values: readonly Value[], otherwise: Value): Value {
  const counts = new Map([[otherwise, 0]]);
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}
