export const CORRECTED = 'a corrected wrong result';
export const SAME_AS_FALSE_PASS = 'the same input as a false pass';
export const CONFLICT = 'a conflict between two releases';

/** What is wrong with the list itself. `known` has the name of each check of each release. */
export function faultsOf(exceptions, known) {
  return exceptions.flatMap(({ check, reason, why, names }) => {
    if (!known.includes(check)) return `An exception is for "${check}", which is no check.`;
    if (![CORRECTED, SAME_AS_FALSE_PASS, CONFLICT].includes(reason) || !why || !(names?.length > 0))
      return `An exception for "${check}" needs one of the three reasons, a "why" and names.`;
    return [];
  });
}

export const exceptedIn = (check, exceptions) =>
  exceptions.filter((one) => one.check === check).flatMap(({ names }) => names);

/** Holds one check's `{ name, failure?, isReworded?, isSkipped? }` against the exceptions, and gives its problems and counts. */
export function judge(check, results, exceptions) {
  const excepted = exceptedIn(check, exceptions);
  const failed = results.filter(({ failure }) => failure !== undefined);
  const passed = results.filter(({ failure, isSkipped }) => failure === undefined && !isSkipped);
  const broken = failed.filter(({ name }) => !excepted.includes(name));
  const needless = excepted.filter((name) => !failed.some((result) => result.name === name));
  const problems = [
    ...(passed.length === 0 ? ['Nothing passed.'] : []),
    ...broken.map(({ name, failure }) => `${name}\n${shorten(failure).replace(/^/gm, '  ')}`),
    ...needless.map((name) => `${name}\n  This does not fail. Take it out of tests/releases/exceptions.js.`),
  ];
  const counts = {
    passed: passed.length,
    'of them with other wording': passed.filter(({ isReworded }) => isReworded).length,
    skipped: results.length - passed.length - failed.length,
    excepted: failed.length - broken.length,
    failed: broken.length,
  };
  return { problems, counts };
}

const shorten = (failure) =>
  failure.replace(/\n +at .*(node_modules|node:|<anonymous>|any-wording).*/g, '').slice(0, 1500);
