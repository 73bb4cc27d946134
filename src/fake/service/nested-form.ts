import { show } from '../checks.js';
import { HttpRefusal } from './replies.js';

const MAX_DEPTH = 100;

/** The values given for one name, or the names nested in it. */
type FormNode = unknown[] | FormBranch;
type FormBranch = Map<string, FormNode>;

/** The keys in `a[b][]`, where `''` appends. A name of any other form is one key. */
function keysOf(name: string): string[] {
  const open = name.indexOf('[');
  const inner = open > 0 && name.endsWith(']') ? name.slice(open + 1, -1).split('][') : undefined;
  if (!inner || inner.some((key) => /[[\]]/.test(key))) return [name];
  if (inner.length > MAX_DEPTH)
    throw new HttpRefusal(400, `The field ${show(name)} is nested more than ${MAX_DEPTH} levels deep`);
  return [name.slice(0, open), ...inner];
}

/** `[]` adds an item, unless the last one lacks the rest of the keys: `a[][x]=1&a[][y]=2` is one item, as in Rails. */
function appendedKey(list: FormBranch, rest: readonly string[]): string {
  let node = list.get(String(list.size - 1));
  const continuesLast = node instanceof Map && rest.length > 0;
  for (const key of rest) node = node instanceof Map ? node.get(key) : undefined;
  if (continuesLast && !node) return String(list.size - 1);
  let index = list.size;
  while (list.has(String(index))) index++;
  return String(index);
}

function add(root: FormBranch, name: string, value: unknown): void {
  const keys = keysOf(name);
  let node: FormNode = root;
  for (const [depth, given] of keys.entries()) {
    if (!(node instanceof Map)) break;
    const branch: FormBranch = node;
    const isLast = depth === keys.length - 1;
    const key = given === '' && depth > 0 ? appendedKey(branch, keys.slice(depth + 1)) : given;
    node = branch.get(key) ?? (isLast ? [] : new Map<string, FormNode>());
    branch.set(key, node);
    if (isLast && Array.isArray(node)) return void node.push(value);
  }
  throw new HttpRefusal(400, `The field ${show(name)} makes one name both a value and an object`);
}

function objectOf(branch: FormBranch): Record<string, unknown> {
  return Object.fromEntries(Array.from(branch, ([key, node]) => [key, valueOf(node)]));
}

/** A branch is an array if its keys are 0 to n - 1, so `metadata[2024]` stays a key and no list has gaps. */
function valueOf(node: FormNode): unknown {
  if (Array.isArray(node)) return node.length === 1 ? node[0] : node;
  const items = Array.from({ length: node.size }, (_, index) => node.get(String(index)));
  return items.every((item) => item !== undefined) ? items.map(valueOf) : objectOf(node);
}

/** A form's fields, with `metadata[k]` as an object, and `tags[]` or `tags[0]` as an array. */
export function nestFields(pairs: Iterable<readonly [string, unknown]>): Record<string, unknown> {
  const root: FormBranch = new Map();
  for (const [name, value] of pairs) add(root, name, value);
  return objectOf(root);
}
