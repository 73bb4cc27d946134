import type { Node } from '@babel/types';
import { groupBy } from '../../shared/tables.js';
import { keyOf, primitiveOf, propertyOf, unwrapped } from './syntax.js';

/** A name that a file declares. */
export interface DeclaredName {
  readonly name: string;
  /** The block or function in which it holds. */
  readonly scope: Node;
  readonly origin?: Origin | undefined;
}

/** Where an imported value comes from. */
export interface Origin {
  readonly module: string;
  /** Not set for a whole module. */
  readonly exported?: string | undefined;
  /** An import declaration, or the declarator of a `require` or an `await import`. */
  readonly declaration: Node;
}

const FUNCTION = /Function(Declaration|Expression)$|Method$|^Program$|^StaticBlock$/;
const BLOCK = /^(BlockStatement|Program|StaticBlock|SwitchStatement|For\w*Statement|TSModuleBlock)$/;

/** The names that a file declares, so that new text refers to the right things. */
export class DeclaredNames {
  readonly all: DeclaredName[] = [];
  private readonly byName: Map<string, DeclaredName[]>;

  constructor(private readonly parents: ReadonlyMap<Node, Node | undefined>) {
    for (const node of parents.keys()) this.addDeclared(node);
    this.byName = groupBy(this.all, ({ name }) => name);
  }

  isDeclared(name: string): boolean {
    return this.byName.has(name);
  }

  /** What a name means at a node. */
  resolve(name: string, at: Node): DeclaredName | undefined {
    const visible = this.byName
      .get(name)
      ?.filter(({ scope }) => scope.start! <= at.start! && at.end! <= scope.end!);
    return visible?.sort((a, b) => b.scope.start! - a.scope.start! || a.scope.end! - b.scope.end!)[0];
  }

  /** The name under which a module exports what is called, or else the name that the call uses. */
  calledName(callee: Node): string | undefined {
    const node = unwrapped(callee);
    if (node.type === 'SequenceExpression') return this.calledName(node.expressions.at(-1)!);
    return node.type === 'Identifier'
      ? (this.resolve(node.name, node)?.origin?.exported ?? node.name)
      : propertyOf(node);
  }

  private addDeclared(node: Node): void {
    const around = (kind: RegExp): Node => {
      let outer = this.parents.get(node)!;
      while (!kind.test(outer.type)) outer = this.parents.get(outer)!;
      return outer;
    };
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers) {
        const isNamed = specifier.type === 'ImportSpecifier';
        const isType = node.importKind === 'type' || (isNamed && specifier.importKind === 'type');
        const imported = isNamed ? specifier.imported : undefined;
        const exported = imported?.type === 'Identifier' ? imported.name : imported?.value;
        const origin = { module: node.source.value, exported, declaration: node };
        this.add(specifier.local, around(BLOCK), isType ? undefined : origin);
      }
    } else if (node.type === 'VariableDeclarator') {
      const isVar = (this.parents.get(node) as { kind?: string }).kind === 'var';
      const module = node.init && moduleLoadedBy(node.init);
      const origin = module ? { module, declaration: node } : undefined;
      this.add(node.id, around(isVar ? FUNCTION : BLOCK), origin);
    } else if (
      node.type === 'TSImportEqualsDeclaration' &&
      node.moduleReference.type === 'TSExternalModuleReference'
    ) {
      this.add(node.id, around(BLOCK), { module: node.moduleReference.expression.value, declaration: node });
    } else if (node.type === 'CatchClause') {
      if (node.param) this.add(node.param, node);
    } else {
      if ('params' in node && FUNCTION.test(node.type))
        for (const parameter of node.params) this.add(parameter, node);
      if ('id' in node && node.id) this.add(node.id, node.type.endsWith('Expression') ? node : around(BLOCK));
    }
  }

  private add(target: Node, scope: Node, origin?: Origin): void {
    switch (target.type) {
      case 'Identifier':
        this.all.push({ name: target.name, scope, origin });
        return;
      case 'ObjectPattern':
        for (const member of target.properties) {
          const exported =
            member.type === 'ObjectProperty' && origin?.exported === undefined ? keyOf(member) : undefined;
          const local = 'value' in member ? member.value : member;
          this.add(local, scope, origin && exported ? { ...origin, exported } : undefined);
        }
        return;
      case 'ArrayPattern':
        for (const element of target.elements) if (element) this.add(element, scope);
        return;
      case 'AssignmentPattern':
        return this.add(target.left, scope);
      case 'RestElement':
        return this.add(target.argument, scope);
      case 'TSParameterProperty':
        return this.add(target.parameter, scope);
    }
  }
}

/** The module of `require('...')` or `await import('...')`. */
function moduleLoadedBy(wrapped: Node): string | undefined {
  const node = unwrapped(wrapped);
  if (node.type === 'AwaitExpression') return moduleLoadedBy(node.argument);
  if (node.type !== 'CallExpression' || !node.arguments[0]) return undefined;
  const isLoad =
    node.callee.type === 'Import' || (node.callee.type === 'Identifier' && node.callee.name === 'require');
  const { value } = primitiveOf(node.arguments[0]) ?? {};
  return isLoad && typeof value === 'string' ? value : undefined;
}
