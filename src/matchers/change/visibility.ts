import { printValue } from '../../compare/text/print-value.js';
import { containsValue } from '../../compare/values/contains-value.js';
import { contentsOf } from '../../compare/values/contents.js';
import { fieldsOf, methodOf } from '../../compare/values/fields.js';
import { isMockFunction } from '../../compare/values/libraries/mocks.js';
import { isObject } from '../../shared/objects.js';
import type { ProbeReading } from './probe-reading.js';

/**
 * Throws if both readings are of the same things, and these show nothing: a mock function, a promise, private state.
 * One visible value among them is enough.
 */
export function refuseInvisibleState(before: ProbeReading, after: ProbeReading): void {
  const { opaque, originals } = after.snapshot;
  const earlierOpaque = before.snapshot.opaque;
  if (opaque.size === 0 || opaque.size !== earlierOpaque.size) return;
  if (![...opaque].every((value) => earlierOpaque.has(value))) return;
  // Which function is installed is a fair thing to watch.
  if (typeof after.live === 'function' && !isMockFunction(after.live)) return;
  const earlier = new Set(before.snapshot.originals.values());
  const showsState = (copy: unknown): boolean => {
    if (!isObject(copy)) return typeof copy !== 'function';
    const contents = contentsOf(copy);
    switch (contents.kind) {
      case 'opaque':
        return false;
      case 'instance': {
        const original = contents.copy?.identity;
        // Its class never uses its private fields, so they cannot change.
        if (original && !contents.hidesState) return true;
        // A value object with `equals` is taken to be immutable.
        return Boolean(
          contents.equals ?? contents.json ?? contents.items ?? (original && methodOf(original, 'equals')),
        );
      }
      case 'plain':
      case 'record':
        return fieldsOf(contents.fields).length === 0;
      case 'array':
      case 'set': {
        // A list shows its members, unless the probe made it only to return several objects.
        const items = [...contents.items];
        return earlier.has(originals.get(copy)!) || !items.some(isObject);
      }
      default:
        return true;
    }
  };
  if (containsValue(after.copy, showsState) || containsValue(before.copy, showsState)) return;
  const advice =
    typeof after.live === 'function' ? 'Return its calls, such as mock.calls.length.' : 'Return its data.';
  throw new TypeError(
    `The probe gave ${printValue(after.copy)}, which hides its state, so a change cannot be seen. ${advice}`,
  );
}
