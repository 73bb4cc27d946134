import { stripVTControlCharacters } from 'node:util';

/**
 * Throws unless exactly the expected tests ran, each with its outcome, and the exit status agrees.
 * Both sides are lists of `[title, outcome]`: `null` for a pass, else the failure's text or a RegExp for it.
 */
export function checkOutcomes(expected, actual, { status, output }) {
  const left = [...actual];
  const problems = expected.flatMap(([title, wanted]) => {
    const index = left.findIndex(([other]) => other === title);
    if (index < 0) return `"${title}" did not run.`;
    const [[, got]] = left.splice(index, 1);
    if (got === null) return wanted ? `"${title}" passed, but must fail with ${wanted}` : [];
    if (wanted?.test(stripVTControlCharacters(got))) return [];
    return `"${title}" must ${wanted ? `fail with ${wanted}` : 'pass'}, but gave:\n${got.slice(0, 1500)}`;
  });
  problems.push(...left.map(([title]) => `"${title}" was not expected.`));
  const wantedStatus = expected.some(([, wanted]) => wanted) ? 1 : 0;
  if (status !== wantedStatus) problems.push(`The exit status is ${status}, not ${wantedStatus}.`);
  if (actual.length !== expected.length || status !== wantedStatus) problems.push(output.slice(-3000));
  if (problems.length > 0) throw new Error(problems.join('\n'));
}
