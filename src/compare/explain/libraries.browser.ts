import diffSequences from '@jest/diff-sequences';
import type * as Libraries from './libraries.js';

export const loadDiffSequences: typeof Libraries.loadDiffSequences = () => ({ default: diffSequences });
