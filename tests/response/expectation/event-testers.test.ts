import { capture, containing } from 'kobold-matchers';
import { range } from '../../support/reports.js';
import { hasVerdict, stalling } from '../support/verdicts.js';

// A tester cannot be removed, but it lasts only for this file, and only these strings meet it.
const isShout = (value) => typeof value === 'string' && value.startsWith('!');
beforeAll(() => {
  expect.addEqualityTesters([
    (a, b) => (isShout(a) && isShout(b) ? a.toLowerCase() === b.toLowerCase() : undefined),
  ]);
});

it('finds the events that only a custom tester equates with their patterns', () => {
  const response = stalling(...range(20, (n) => `data: !A${n}\n\n`));
  return hasVerdict(response, { events: containing(range(20, (n) => ({ data: `!a${n}` }))) }, true);
});

it('lets a custom tester decide whether two events agree on a capture', () => {
  const data = capture();
  const response = stalling('event: a\ndata: !x\n\n', 'event: b\ndata: !X\n\n');
  return expect(response).toMatchResponse({
    events: containing(['a', 'b'].map((event) => ({ event, data }))),
  });
});
