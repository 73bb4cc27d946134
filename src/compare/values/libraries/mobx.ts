import { NO_FIELDS, type Library } from '../types.js';

/** Observable objects and arrays look like plain ones already. */
export const mobx: Library = (sample) => {
  if ('isMobXObservableMap' in sample)
    return (map: Map<unknown, unknown>) => ({
      kind: 'map',
      items: new Map(map),
      fields: NO_FIELDS,
      name: 'Map',
    });
  if ('isMobXObservableSet' in sample)
    return (set: Set<unknown>) => ({ kind: 'set', items: new Set(set), fields: NO_FIELDS, name: 'Set' });
  if ('isMobXObservableValue' in sample || 'isMobXComputedValue' in sample)
    return (box: { get(): unknown }) => ({
      kind: 'record',
      fields: { value: box.get() },
      name: 'Observable',
    });
  return undefined;
};
