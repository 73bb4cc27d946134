import { compile, selectAll } from 'css-select';
import { isTraversal, parse, SelectorType, type Selector } from 'css-what';
import type { AnyNode, Element, ParentNode } from 'domhandler';
import { printValue } from '../compare/text/print-value.js';

export type Select = (scope: ParentNode) => Element[];

/** Throws a TypeError for a bad selector, which would otherwise find nothing and so pass a test for absence. */
export function compileSelector(selector: string, xmlMode: boolean, isNested: boolean): Select {
  try {
    checkShape(parse(selector), isNested);
    const bare = selector.replace(/\\.|"[^"]*"|'[^']*'|\[[^\]"']*\]|:i?contains\([^)]*\)/g, 'x');
    if (/[.#](?![\w\u00a0-\uffff-])/.test(bare)) throw new Error('a class or id has no name');
    compile(selector, { xmlMode });
  } catch (error) {
    throw new TypeError(`${printValue(selector)} is not a valid CSS selector: ${(error as Error).message}.`, {
      cause: error,
    });
  }
  return (scope) => selectAll<AnyNode, Element>(selector, scope, { xmlMode });
}

/** Refuses what the library would repair or pass over in silence. */
function checkShape(alternatives: Selector[][], mayBeRelative: boolean): void {
  if (alternatives.length === 0) throw new Error('it is empty');
  for (const parts of alternatives) {
    if (isTraversal(parts.at(-1)!)) throw new Error('it ends in a combinator');
    if (!mayBeRelative && isTraversal(parts[0]!)) throw new Error('it starts with a combinator');
    for (const part of parts) {
      if (part.type === SelectorType.Pseudo && Array.isArray(part.data))
        checkShape(part.data, part.name === 'has');
    }
  }
}
