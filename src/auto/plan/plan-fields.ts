import { isField, type Fields } from '../../compare/values/fields.js';
import { writeField } from '../../shared/objects.js';
import type { PatternEdit } from '../edit/edit.js';
import type { KeyValue, Literal } from '../edit/literal.js';
import { below, SiteRefusal } from '../edit/refusal.js';
import { NOTHING_LEFT, refuseRemovedRule, type Plan, type Planning } from './plan.js';
import { positionOfField, type Position } from './position.js';

/** For a plain object as the pattern. Gives `undefined` if the engine does not compare the value key by key. */
export function planFields(
  planning: Planning,
  expected: object,
  actual: object,
  fields: object,
  at: Position,
): Plan | undefined {
  const { reader, walk } = planning;
  const { outcome, requirements } = walk.inspect({ expected, actual, mode: at.mode });
  if (outcome !== true) return undefined;
  const changed: KeyValue<PatternEdit>[] = [];
  const removed: string[] = [];
  const added: KeyValue<Literal>[] = [];
  const pattern: Fields = { ...expected };
  for (const part of requirements) {
    if (part.type === 'only') {
      const key = reader.key(part.step.key, at.path);
      const written = reader.read(part.value, positionOfField(at, key, fields));
      added.push([key, written.literal]);
      writeField(pattern, key, written.pattern);
    }
    if (part.type !== 'pair' || walk.test(part.expected, part.actual, part.mode)) continue;
    const key = part.step?.key;
    if (typeof key !== 'string' || !isField(expected, key))
      throw new SiteRefusal('the mismatch is under a symbol, which is never edited', at.path);
    if (part.actual === undefined) {
      refuseRemovedRule(part.expected, 'the key is gone', below(at.path, key));
      removed.push(key);
      delete pattern[key];
    } else {
      const inner = planning.plan(part.expected, part.actual, positionOfField(at, key, fields));
      changed.push([key, inner.edit]);
      writeField(pattern, key, inner.pattern);
    }
  }
  if (at.mode.partial && removed.length > 0 && Object.keys(pattern).length === 0)
    throw new SiteRefusal(NOTHING_LEFT, at.path);
  return { edit: { kind: 'fields', changed, removed, added }, pattern };
}
