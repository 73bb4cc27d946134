const { default: Sequencer } = require('@jest/test-sequencer');

const FIRST = ['network.cjs', 'engine.cjs', 'libraries.cjs', 'source.cjs'];

/** Starts the groups first, so that the workers finish together. Jest would take their short files for quick ones. */
module.exports = class extends Sequencer {
  sort(tests) {
    const groups = FIRST.flatMap((name) => tests.filter(({ path }) => path.endsWith(name)));
    return [...new Set([...groups, ...super.sort(tests)])];
  }
};
