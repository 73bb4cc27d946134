import type { Node, ObjectExpression } from '@babel/types';

const WRAPPERS = [
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
];
const CONSTANTS = new Map<string, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);
const CLASSES = /^(Date|Map|Set|RegExp|URL|DataView|(Big)?(Uint|Int|Float)\d+(Clamped)?Array)$/;

/** An expression without the parentheses and type assertions around it. */
export function unwrapped(node: Node): Node {
  return WRAPPERS.includes(node.type) ? unwrapped((node as { expression: Node }).expression) : node;
}

/** The value of a primitive's literal. */
export function primitiveOf(wrapped: Node): { value: unknown } | undefined {
  const node = unwrapped(wrapped);
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return { value: node.value };
    case 'NullLiteral':
      return { value: null };
    case 'BigIntLiteral':
      return { value: BigInt(node.value) };
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? { value: node.quasis[0]!.value.cooked } : undefined;
    case 'Identifier':
      return CONSTANTS.has(node.name) ? { value: CONSTANTS.get(node.name) } : undefined;
    case 'UnaryExpression': {
      const { value } = primitiveOf(node.argument) ?? {};
      if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
      return node.operator === '-' ? { value: -value } : node.operator === '+' ? { value } : undefined;
    }
    default:
      return undefined;
  }
}

/** The key that a member of an object sets, or `undefined` if the source alone does not tell. */
export function keyOf(member: ObjectExpression['properties'][number]): string | undefined {
  if (member.type === 'SpreadElement') return undefined;
  if (!member.computed && member.key.type === 'Identifier') return member.key.name;
  const key = primitiveOf(member.key);
  return key && String(key.value);
}

/** The name of a global, as `Map` or `globalThis.Map`. */
export function globalNameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' && globalNameOf(node.object) === 'globalThis'
    ? propertyOf(node)
    : undefined;
}

/** The `b` of `a.b`. */
export function propertyOf(node: Node): string | undefined {
  return node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier'
    ? node.property.name
    : undefined;
}

/** The first part of an expression that is no literal. Literals are all that the command itself writes, but for rules. */
export function firstNonLiteral(wrapped: Node): Node | undefined {
  const node = unwrapped(wrapped);
  const among = (parts: readonly (Node | null)[]): Node | undefined =>
    parts.map((part) => (part ? firstNonLiteral(part) : undefined)).find(Boolean);
  switch (node.type) {
    case 'RegExpLiteral':
      return undefined;
    case 'ArrayExpression':
      return among(node.elements);
    case 'ObjectExpression':
      return among(node.properties);
    case 'ObjectProperty':
      return keyOf(node) === undefined || node.shorthand ? node : firstNonLiteral(node.value);
    case 'NewExpression': {
      const name = globalNameOf(node.callee) ?? '';
      return CLASSES.test(name) && (name !== 'Date' || node.arguments.length > 0)
        ? among(node.arguments)
        : node;
    }
    case 'CallExpression': {
      const owner =
        propertyOf(node.callee) === 'from' && globalNameOf((node.callee as { object: Node }).object);
      return owner && (owner === 'Buffer' || CLASSES.test(owner)) ? among(node.arguments) : node;
    }
    case 'MemberExpression':
      return propertyOf(node) === 'buffer' && node.object.type === 'NewExpression'
        ? firstNonLiteral(node.object)
        : node;
    default:
      return primitiveOf(node) ? undefined : node;
  }
}
