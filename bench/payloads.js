import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import { dequal } from 'dequal';
import { expect } from 'expect';
import { deepEqual } from 'fast-equals';
import { compare, matchers } from 'kobold-matchers';
import { failsWith, faster, passes, race } from './measure.js';

export default function run() {
  expect.extend(matchers);
  const text = JSON.stringify(
    createRequire(import.meta.url)('@octokit/webhooks-examples').flatMap((event) => event.examples),
  );
  const [expected, actual, wrong] = [JSON.parse(text), JSON.parse(text), JSON.parse(text)];
  wrong.findLast((payload) => payload.sender).sender.login = 'the-wrong-leaf';

  const equal = race(
    {
      ours: () => compare(expected, actual) === 'match',
      'fast-equals': () => deepEqual(expected, actual),
      dequal: () => dequal(expected, actual),
      'util.isDeepStrictEqual': () => isDeepStrictEqual(expected, actual),
    },
    { rounds: 101 },
  );
  const passing = race(
    {
      ours: passes(() => expect(actual).toDeepMatch(expected)),
      'Jest toEqual': passes(() => expect(actual).toEqual(expected)),
    },
    { rounds: 41 },
  );
  const failing = race(
    {
      ours: failsWith('wrong-leaf', () => expect(wrong).toDeepMatch(expected)),
      'Jest toEqual': failsWith('wrong-leaf', () => expect(wrong).toEqual(expected)),
    },
    { rounds: 5 },
  );
  return [
    ...faster(`${expected.length} equal webhook payloads`, equal, 1),
    ...faster('The same, as one assertion', passing, 4),
    ...faster('The same with one wrong leaf, message included', failing, 50),
  ];
}
