// The ESM and CommonJS builds can meet in one process. So whatever both must recognize has a registered symbol,
// and is never known by `instanceof`.

/** On a rule: its `RuleBody`. */
export const RULE: unique symbol = Symbol.for('kobold-matchers.rule');
/** On a function that makes rules: its name. */
export const FACTORY: unique symbol = Symbol.for('kobold-matchers.factory');
/** On what `auto` returns: its `Marker`. */
export const MARKER: unique symbol = Symbol.for('kobold-matchers.marker');
/** On a capture: its `CaptureVariable`. */
export const VARIABLE: unique symbol = Symbol.for('kobold-matchers.capture-variable');
/** On a difference: what a report needs beyond its public fields. */
export const DETAIL: unique symbol = Symbol.for('kobold-matchers.detail');
/** On a copy that `toChange` made: what its original held. */
export const CONTENTS: unique symbol = Symbol.for('kobold-matchers.contents');
/** On a stub or a session's response: a `() => Received`. */
export const RECEIVED: unique symbol = Symbol.for('kobold-matchers.received');
/** On the server's side of a session's request: its `Handling`. */
export const HANDLING: unique symbol = Symbol.for('kobold-matchers.handling');
/** On a RangeError for one of this package's limits. */
export const LIMIT: unique symbol = Symbol.for('kobold-matchers.limit');
/** On an `Undecidable`. */
export const UNDECIDABLE: unique symbol = Symbol.for('kobold-matchers.undecidable');
/** As a key, it stands for every index at once: a step by it ignores whatever a step by some index would. */
export const ANY_INDEX: unique symbol = Symbol.for('kobold-matchers.any-index');

/** On `globalThis`, from a setup entry: its runner's hooks, and the running test's pending assertions. */
export const HOOKS: unique symbol = Symbol.for('kobold-matchers.hooks');
/** On `globalThis`, from the first comparison on: those that are under way. */
export const RUNNING: unique symbol = Symbol.for('kobold-matchers.running');
/** On `globalThis`, while a fake is installed: all that are. */
export const FAKES: unique symbol = Symbol.for('kobold-matchers.fakes');
/** On Node's own `globalThis`, outside any sandbox: the storage that tells whose request a fake is handling. */
export const FAKE_STORAGE: unique symbol = Symbol.for('kobold-matchers.fake-storage');

/** The mark of the rules, and of the runners' own matchers. */
export const ASYMMETRIC: unique symbol = Symbol.for('jest.asymmetricMatcher');
