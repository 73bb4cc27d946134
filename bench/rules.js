import Decimal from 'decimal.js';
import { expect } from 'expect';
import { compare, dontCare, matchers, unordered } from 'kobold-matchers';
import mongoose from 'mongoose';
import { atMost, passes, race } from './measure.js';
import { row, rows, shuffled } from './rows.js';

const User = mongoose.model('User', new mongoose.Schema({ n: Number }, { _id: false, autoCreate: false }));

class Money {
  constructor(cents) {
    this.cents = cents;
  }
  equals(other) {
    return this.cents === other.cents;
  }
}

const twice = (make) => (n) => [make(n), make(n)];
/** A pattern and a value for each n. */
const KINDS = {
  'expect.objectContaining': (n) => [expect.objectContaining({ id: n }), row(n)],
  near: (n) => [{ price: dontCare.near(n, 0.1) }, { price: n + 0.05 }],
  oneOf: (n) => [{ id: dontCare.oneOf(n, String(n)) }, { id: n }],
  json: (n) => [{ payload: dontCare.json({ id: n }) }, { payload: `{"id":${n}}` }],
  'a Mongoose document': twice((n) => new User({ n })),
  'a Decimal': twice((n) => ({ price: new Decimal(n) })),
  'a class with equals': twice((n) => ({ price: new Money(n) })),
};

function matching(make, count) {
  const pairs = rows(count, make);
  const [patterns, items] = [
    unordered(pairs.map(([pattern]) => pattern)),
    shuffled(pairs.map(([, item]) => item)),
  ];
  if (compare(patterns, items.with(0, make(-5)[1])) === 'match')
    throw new Error('A wrong row was not found.');
  return () => compare(patterns, items) === 'match';
}

const { number, string, template } = dontCare;
const commas = template`${string()},${string(/^x$/)},${string()}`;
const digits = template`${number()}${number()}${number()}`;
/** A text of each length that nearly fits, its larger length, and what makes it fit. */
const TEMPLATES = {
  'three string holes on 200 KB of `a,a,...`': [
    commas,
    (n) => 'a,'.repeat(n / 2),
    200_000,
    (text) => `${text}x,`,
  ],
  'three adjacent number holes on 20,000 digits and an `x`': [
    digits,
    (n) => `${'1'.repeat(n)}x`,
    20_000,
    (text) => text.slice(0, -1),
  ],
};

function templateRows() {
  return Object.entries(TEMPLATES).flatMap(([name, [rule, make, length, mend]]) => {
    const failing = (n) => {
      const text = make(n);
      if (!rule.asymmetricMatch(mend(text))) throw new Error('A text that fits was not matched.');
      return () => compare(rule, text) !== 'match';
    };
    const times = race(
      { ours: failing(length), 'a tenth of the text': failing(length / 10) },
      { rounds: 21 },
    );
    return atMost(`a template with ${name}`, times, 15);
  });
}

export default function run() {
  expect.extend(matchers);
  const scaling = Object.entries(KINDS).flatMap(([name, make]) => {
    const times = race({ ours: matching(make, 4000), '400 rows': matching(make, 400) }, { rounds: 21 });
    return atMost(`4,000 unordered rows that differ only inside ${name}`, times, 15);
  });
  const list = rows(30_000);
  const adding = passes(() => {
    expect(() => list.push(row(-1))).toChange(() => list, { adding: [row(-1)] });
    list.pop();
  });
  const times = race({ ours: adding, structuredClone: passes(() => structuredClone(list)) }, { rounds: 21 });
  return [...scaling, ...atMost('toChange with adding, on 30,000 rows', times, 2), ...templateRows()];
}
