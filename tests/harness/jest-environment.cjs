const { runInContext } = require('node:vm');
const chalk = require('chalk');
const { TestEnvironment } = require('jest-environment-node');

/** Built-ins that no test replaces. Date is not among them, since fake timers do. */
const BUILT_INS =
  'Array, BigInt, Boolean, Error, JSON, Map, Math, Number, Object, Promise, Reflect, RegExp, Set, String, Symbol, WeakMap, WeakSet';

module.exports = class extends TestEnvironment {
  constructor(config, context) {
    // Jest gives its workers FORCE_COLOR when it has a terminal, and its matchers use this chalk.
    Object.assign(process.env, require('./variables.cjs'));
    chalk.level = 0;
    super(config, context);
    // In the sandbox every read of a global is a call into C++. A constant of the same name is found first.
    runInContext(`const { ${BUILT_INS} } = globalThis;`, this.getVmContext());
  }
};
