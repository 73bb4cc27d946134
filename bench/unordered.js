import chai from 'chai';
import inAnyOrder from 'deep-equal-in-any-order';
import { expect } from 'expect';
import { toIncludeSameMembers } from 'jest-extended';
import { matchers } from 'kobold-matchers';
import { faster, passes, race } from './measure.js';
import { received, rows } from './rows.js';

export default function run() {
  chai.use(inAnyOrder);
  expect.extend({ ...matchers, toIncludeSameMembers });
  const expected = rows(4000);
  const actual = received(expected);
  const times = race(
    {
      ours: passes(() => expect(actual).toDeepMatch(expected, { ordered: false })),
      'deep-equal-in-any-order': passes(() => chai.expect(actual).to.deep.equalInAnyOrder(expected)),
    },
    { rounds: 15 },
  );
  const slow = race(
    { 'jest-extended': passes(() => expect(actual).toIncludeSameMembers(expected)) },
    { rounds: 3, warmUp: 0 },
  );
  return faster('4,000 shuffled nested rows', { ...times, ...slow }, 10);
}
