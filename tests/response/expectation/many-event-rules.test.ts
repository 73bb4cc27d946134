import { containing, dontCare } from 'kobold-matchers';
import { hasVerdict, sentAs } from '../support/verdicts.js';

/** So many that an index sorts the rules. */
const NUMBERS = Array.from({ length: 40 }, (_, n) => n);

it.each<[string, (n: number) => unknown, (n: number) => string, object]>([
  [
    'a text or a number',
    (n) => (n % 2 ? dontCare.oneOf(`end ${n}`, n) : n),
    (n) => (n % 2 ? `end ${n}` : `${n}`),
    {},
  ],
  ['a list, while a path is ignored', (n) => [n], (n) => `[${n}]`, { ignore: ['data.*.at'] }],
])('finds the event for each of many rules whose data is %s', async (_, patternFor, textFor, options) => {
  const events = containing(NUMBERS.map((n) => ({ data: patternFor(n) })));
  const streamOf = (numbers) =>
    sentAs('text/event-stream', numbers.map((n) => `data: ${textFor(n)}\n\n`).join(''));
  await hasVerdict(streamOf([...NUMBERS].reverse()), { events }, true, options);
  await hasVerdict(streamOf(NUMBERS.map((n) => n + 1)), { events }, false, options);
});
