import type { Library } from '../types.js';

/** What `reactive` gives looks like its target already. A ref holds its value. */
export const vue: Library = (sample) =>
  '__v_isRef' in sample
    ? (ref: { value: unknown }) => ({ kind: 'record', fields: { value: ref.value }, name: 'Ref' })
    : undefined;
