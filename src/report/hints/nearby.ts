import type { Step } from '../../compare/step.js';
import { contentsOf, isComparedByFields } from '../../compare/values/contents.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { isObject } from '../../shared/objects.js';

/** A value near the place of a difference, with the steps that lead to it from there. */
export interface Nearby {
  readonly steps: readonly Step[];
  readonly value: unknown;
}

const MAX_CHILDREN = 500;
const MAX_NEARBY = 1000;

/** Lists what lies in objects, within bounds. It runs no getter. */
export class Surroundings {
  private readonly keys = new Map<object, readonly string[]>();

  /** The keys of a record or an error that hold something. */
  keysOf(value: unknown): readonly string[] | undefined {
    const fields = fieldsIn(value);
    if (!fields) return undefined;
    const isSet = (key: string): boolean => {
      const member = Object.getOwnPropertyDescriptor(fields, key)!;
      return 'get' in member || member.value !== undefined;
    };
    if (!this.keys.has(value as object)) this.keys.set(value as object, Object.keys(fields).filter(isSet));
    return this.keys.get(value as object);
  }

  /** The fields of an object, or the element of a list that has only one, and so may be a wrapper. */
  childrenOf(value: unknown): Nearby[] {
    if (Array.isArray(value))
      return value.length === 1 ? [{ steps: [{ key: 0, via: 'index' }], value: value[0] }] : [];
    const fields = fieldsIn(value);
    return (this.keysOf(value) ?? []).slice(0, MAX_CHILDREN).flatMap((key) => {
      const inner: unknown = Object.getOwnPropertyDescriptor(fields, key)?.value;
      return inner === undefined ? [] : [{ steps: [{ key, via: 'key' as const }], value: inner }];
    });
  }

  /** All that lies up to `depth` steps below a value, nearest first. */
  below(value: unknown, depth: number): Nearby[] {
    const found = this.childrenOf(value);
    for (const outer of found) {
      if (outer.steps.length >= depth || found.length > MAX_NEARBY) break;
      for (const inner of this.childrenOf(outer.value))
        found.push({ steps: [...outer.steps, ...inner.steps], value: inner.value });
    }
    return found;
  }
}

function fieldsIn(value: unknown): object | undefined {
  const contents = isObject(value) && !isMatcher(value) ? contentsOf(value) : undefined;
  return contents && (isComparedByFields(contents) || contents.kind === 'error')
    ? contents.fields
    : undefined;
}
