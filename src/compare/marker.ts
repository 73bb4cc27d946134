import { isObject } from '../shared/objects.js';
import { MARKER } from '../shared/symbols.js';
import { Object } from './globals.js';

/** What `auto(...)` holds. An assertion takes it off its pattern, so the engine meets one only where it is misplaced. */
export interface Marker {
  /** For an empty marker, a rule that nothing passes. */
  readonly pattern: unknown;
  readonly isEmpty: boolean;
  /** Where the call is, as `src/auto` notes it. Only under the update command. */
  readonly site: unknown;
}

export const MISPLACED_MARKER =
  "auto() stands only as the whole pattern of expect(value).toDeepMatch() or assertDeepCompare(), or as a response's body. Put it around the whole pattern.";

export function markerOf(value: unknown): Marker | undefined {
  return isObject(value) && Object.hasOwn(value, MARKER)
    ? (value as { [MARKER]: Marker })[MARKER]
    : undefined;
}
