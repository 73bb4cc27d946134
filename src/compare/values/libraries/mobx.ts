import { readAsMap, readAsSet, type Library } from '../types.js';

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
