export const isVitest = typeof vi !== 'undefined';

/** `vi` or `jest`, for mock functions and fake timers. */
export const runner = isVitest ? vi : jest;
