import type { Identifier, Node } from '@babel/types';
import { MEANT_TO_FAIL, RETRIED } from '../../auto/edit/refusal.js';
import { groupBy } from '../../shared/tables.js';
import type { SourceFile } from '../source/source-file.js';

const RETRYING = /^(poll|toPass|waitFor|waitUntil|waitForExpect|eventually|retry)$/;
const FAILING = /^(toThrow\w*|fails|failing|throws|rejects)$/;
const LOOP = /^(For\w*|While|DoWhile)Statement$/;

/**
 * Finds in a file's source that an assertion is retried or meant to fail. A running test cannot see Testing Library's
 * `waitFor` from inside an async callback, nor Playwright's retries, a loop or a `toThrow` at all.
 */
export class Callers {
  private readonly reasonsByName = new Map<Identifier, string | undefined>();
  private readonly identifiers: Map<string, Identifier[]>;

  constructor(private readonly file: SourceFile) {
    const names = [...file.parents].flatMap(([node, parent]) => {
      const isProperty = parent?.type === 'MemberExpression' && parent.property === node;
      return node.type === 'Identifier' && !isProperty ? node : [];
    });
    this.identifiers = groupBy(names, ({ name }) => name);
  }

  /** The reason to refuse an edit at this node, if there is one. */
  reasonAt(node: Node): string | undefined {
    const ancestors = this.file.ancestorsOf(node);
    const names = ancestors.flatMap((outer) => this.namesCalledBy(outer));
    if (names.some((name) => RETRYING.test(name)) || isInRetryLoop(ancestors)) return RETRIED;
    if (names.some((name) => FAILING.test(name))) return MEANT_TO_FAIL;
    return ancestors
      .flatMap((outer) => functionNameOf(outer) ?? [])
      .map((name) => this.reasonOfFunction(name))
      .find(Boolean);
  }

  /** A function has a reason only if each of its uses has one: a shared helper may throw before it asserts. */
  private reasonOfFunction(name: Identifier): string | undefined {
    if (!this.reasonsByName.has(name)) {
      // Set before the search, which would otherwise never end for functions that call each other.
      this.reasonsByName.set(name, undefined);
      const reasons = this.usesOf(name).map((use) => this.reasonAt(use));
      if (reasons.every(Boolean)) this.reasonsByName.set(name, reasons[0]);
    }
    return this.reasonsByName.get(name);
  }

  private usesOf(id: Identifier): Node[] {
    const meaningAt = (node: Node): unknown => this.file.declared.resolve(id.name, node);
    return this.identifiers.get(id.name)!.filter((node) => node !== id && meaningAt(node) === meaningAt(id));
  }

  /** For `expect.poll(...).not.toBe(...)`, `toBe` and `poll`. */
  private namesCalledBy(node: Node): string[] {
    if (node.type !== 'CallExpression') return [];
    let inner: Node = node.callee;
    while (inner.type === 'MemberExpression') inner = inner.object;
    return [this.file.declared.calledName(node.callee) ?? '', ...this.namesCalledBy(inner)];
  }
}

function functionNameOf(node: Node): Identifier | undefined {
  if (node.type === 'FunctionDeclaration') return node.id ?? undefined;
  const isFunction = node.type === 'VariableDeclarator' && node.init?.type.endsWith('FunctionExpression');
  return isFunction && node.id.type === 'Identifier' ? node.id : undefined;
}

/** A `try` in a loop, which leaves the loop once nothing is thrown. */
function isInRetryLoop(ancestors: readonly Node[]): boolean {
  return ancestors.some(
    (node, index) =>
      node.type === 'TryStatement' &&
      Boolean(node.handler) &&
      ancestors[index - 1] === node.block &&
      /^(Return|Break)Statement$/.test(node.block.body.at(-1)?.type ?? '') &&
      ancestors.slice(index + 1, index + 3).some(({ type }) => LOOP.test(type)),
  );
}
