import type diffSequences from '@jest/diff-sequences';
import { lazily } from '../../shared/lazily.js';

// This waits for the first failure. The browser build takes libraries.browser.ts in place of this file.
export const loadDiffSequences = lazily<{ default: typeof diffSequences }>('@jest/diff-sequences');
