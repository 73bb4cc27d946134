import { kindOf } from '../kind.js';
import { readAsMap, readAsSet, type Library } from '../types.js';

const DRAFT_STATE = Symbol.for('immer-state');

/** Drafts of objects and arrays look like plain ones already. Those of a Map or Set keep their state in a field. */
export const immer: Library = (sample) => {
  if (!Object.hasOwn(sample, DRAFT_STATE)) return undefined;
  if (kindOf(sample) === 'map') return readAsMap;
  return kindOf(sample) === 'set' ? readAsSet : undefined;
};

/** Observable objects and arrays look like plain ones already. */
export const mobx: Library = (sample) => {
  if ('isMobXObservableMap' in sample) return readAsMap;
  if ('isMobXObservableSet' in sample) return readAsSet;
  if ('isMobXObservableValue' in sample || 'isMobXComputedValue' in sample)
    return (box: { get(): unknown }) => ({
      kind: 'record',
      fields: { value: box.get() },
      name: 'Observable',
    });
  return undefined;
};

/** What `reactive` gives looks like its target already. A ref holds its value. */
export const vue: Library = (sample) =>
  '__v_isRef' in sample
    ? (ref: { value: unknown }) => ({ kind: 'record', fields: { value: ref.value }, name: 'Ref' })
    : undefined;
