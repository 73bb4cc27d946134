import { kindOf } from '../kind.js';
import { readAsMap, readAsSet, type Library } from '../types.js';

const DRAFT_STATE = Symbol.for('immer-state');

/** Drafts of objects and arrays look like plain ones already. Those of a Map or Set keep their state in a field. */
export const immer: Library = (sample) => {
  if (!Object.hasOwn(sample, DRAFT_STATE)) return undefined;
  if (kindOf(sample) === 'map') return readAsMap;
  return kindOf(sample) === 'set' ? readAsSet : undefined;
};
