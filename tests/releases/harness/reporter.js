import { writeFileSync } from 'node:fs';

const textOf = (errors) =>
  errors.map(({ stack, message, diff }) => [stack ?? message, diff ?? ''].join('\n').trim()).join('\n');

/** Writes a result for each test, and one for each error outside a test, which Vitest's JSON report leaves out. */
export default class Reporter {
  onTestRunEnd(modules, unhandled) {
    const results = modules.flatMap((module) => {
      const file = module.relativeModuleId;
      const tests = [...module.children.allTests()].map((test) => {
        const { state, errors } = test.result();
        // A hook that fails skips its tests too, and is reported below.
        if (state === 'skipped') return { file, title: test.fullName, isSkipped: true };
        const failure = state === 'passed' ? undefined : textOf(errors ?? []) || `The test is ${state}.`;
        return { file, title: test.fullName, failure, isReworded: test.meta().isReworded };
      });
      const errors = [module, ...module.children.allSuites()].flatMap((suite) => suite.errors());
      return errors.length > 0
        ? [...tests, { file, title: 'outside a test', failure: textOf(errors) }]
        : tests;
    });
    if (unhandled.length > 0)
      results.push({ file: 'Vitest', title: 'unhandled', failure: textOf(unhandled) });
    writeFileSync('results.json', JSON.stringify(results));
  }
}
