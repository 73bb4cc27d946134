import { kindOf } from '../kind.js';
import { NO_FIELDS, type Library } from '../types.js';

const DRAFT_STATE = Symbol.for('immer-state');

/** Drafts of objects and arrays look like plain ones already. Those of a Map or Set keep their state in a field. */
export const immer: Library = (sample) => {
  if (!Object.hasOwn(sample, DRAFT_STATE)) return undefined;
  if (kindOf(sample) === 'map')
    return (map: Map<unknown, unknown>) => ({
      kind: 'map',
      items: new Map(map),
      fields: NO_FIELDS,
      name: 'Map',
    });
  if (kindOf(sample) === 'set')
    return (set: Set<unknown>) => ({ kind: 'set', items: new Set(set), fields: NO_FIELDS, name: 'Set' });
  return undefined;
};
