import { asksAboutAbsence, bodyOf } from '../../compare/protocol.js';
import { contentsOf, isComparedByFields, readNamed } from '../../compare/values/contents.js';
import { fieldsOf, isField, type Fields } from '../../compare/values/fields.js';
import { isUnsetField } from '../../compare/values/libraries/protobufjs.js';
import { isMatcher } from '../../compare/values/matchers.js';
import type { Contents } from '../../compare/values/types.js';
import { isObject } from '../../shared/objects.js';

/** The keys that some patterns name at one place, and below each of them. */
export class KeyTree {
  readonly keys = new Map<PropertyKey, KeyTree>();
  /** For every element, entry or field. */
  each: KeyTree | undefined;
  /** Whether a pattern at this place asks if its key is there. */
  asksAboutAbsence = false;
}

/** For each object, what its named keys gave. Fields are left out, since a snapshot copies those anyway. */
export type NamedValues = ReadonlyMap<object, ReadonlyMap<PropertyKey, unknown>>;

/** A pattern may have cycles, or share its parts. */
const MAX_PLACES = 100_000;

export function keysNamedBy(patterns: readonly unknown[]): KeyTree {
  const root = new KeyTree();
  const queue = patterns.map((pattern): [unknown, KeyTree] => [pattern, root]);
  for (const [pattern, tree] of queue) {
    if (!isObject(pattern) || queue.length > MAX_PLACES) continue;
    const add = (inner: unknown, at: KeyTree): void => {
      if (isObject(inner)) queue.push([inner, at]);
    };
    const addToEach = (inner: unknown): void => {
      if (isObject(inner)) add(inner, (tree.each ??= new KeyTree()));
    };
    const rule = bodyOf(pattern);
    if (rule?.innerPattern) add(rule.innerPattern.pattern, tree);
    else if (isMatcher(pattern)) {
      // Its patterns are for the value itself, or for what is in it.
      for (const inner of rule?.madeOf ?? [pattern.sample]) {
        add(inner, tree);
        addToEach(inner);
      }
    } else {
      const contents = contentsOf(pattern);
      if (contents.kind === 'plain') {
        for (const key of fieldsOf(pattern)) {
          if (!tree.keys.has(key)) tree.keys.set(key, new KeyTree());
          const [inner, below] = [(pattern as Fields)[key], tree.keys.get(key)!];
          below.asksAboutAbsence ||= asksAboutAbsence(inner);
          add(inner, below);
        }
      } else for (const inner of itemsIn(contents)) addToEach(inner);
    }
  }
  return root;
}

/** Reads the named keys that only a getter, a prototype or a non-enumerable property serves. */
export function readNamedValues(root: unknown, rootTree: KeyTree): NamedValues {
  const found = new Map<object, Map<PropertyKey, unknown>>();
  const queue: [unknown, KeyTree][] = [[root, rootTree]];
  for (const [value, { keys, each }] of queue) {
    if (!isObject(value) || (keys.size === 0 && !each)) continue;
    const contents = contentsOf(value);
    for (const [key, tree] of Array.isArray(value) ? [] : keys) {
      if (tree.asksAboutAbsence && isUnsetField(value, key)) continue;
      const inner = attemptRead(value, contents, key);
      queue.push([inner, tree]);
      if (inner !== undefined && !isField(contents.fields, key))
        found.set(value, (found.get(value) ?? new Map<PropertyKey, unknown>()).set(key, inner));
    }
    if (each)
      for (const inner of isComparedByFields(contents) ? Object.values(contents.fields) : itemsIn(contents))
        queue.push([inner, each]);
  }
  return found;
}

/** A getter that throws is the comparison's business: the key may be named for another element, or another time. */
function attemptRead(value: object, contents: Contents, key: PropertyKey): unknown {
  try {
    return readNamed(value, contents, key);
  } catch {
    return undefined;
  }
}

function itemsIn(contents: Contents): Iterable<unknown> {
  return contents.kind === 'array' || contents.kind === 'set' || contents.kind === 'map'
    ? contents.items.values()
    : [];
}
