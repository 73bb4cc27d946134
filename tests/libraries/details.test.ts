import { Temporal } from '@js-temporal/polyfill';
import Big from 'big.js';
import BN from 'bn.js';
import * as bson from 'bson';
import dayjs from 'dayjs';
import { Chunk, Either, Exit, Option, Redacted } from 'effect';
import * as Immutable from 'immutable';
import { capture, compare, containing, dontCare, partial, unordered } from 'kobold-matchers';
import Long from 'long';
import { DateTime } from 'luxon';
import { observable } from 'mobx';
import moment from 'moment';
import { expectTypeError, lines, matches, places, range, report, verdictTable } from '../support/reports.js';
import { Account, author, book, objectId, Order, Post, unloadedAuthor, User } from './samples/records.js';

const { List, OrderedMap, OrderedSet } = Immutable;

describe('ORM records', () => {
  const user = (fields) => new User({ _id: objectId(1), ...fields });
  const oslo = { address: { city: 'Oslo' } };
  verdictTable([
    ['an ignored _id', new User({ name: 'Ada' }), new User({ name: 'Ada' }), true, { ignore: '_id' }],
    ['an _id that is not ignored', new User({ name: 'Ada' }), new User({ name: 'Ada' }), false],
    ['a field that the pattern leaves out', { _id: objectId(1) }, user({ password: 'x' }), false],
    [
      'a hidden field that must be absent',
      partial({ password: dontCare.absent() }),
      user({ password: 'x' }),
      false,
    ],
    ['a virtual', partial({ id: String(objectId(1)) }), user({}), true],
    ['a nested virtual', partial({ address: { label: 'in Oslo' } }), user(oslo), true],
    ['a nested path that only the pattern has', user(oslo), user({}), false],
    ['a document and its toObject()', user(oslo), user(oslo).toObject(), true],
    ['toObject() and its document', user(oslo).toObject(), user(oslo), true],
    ['populated virtuals', ...['Ada', 'Grace'].map((name) => user({}).set('fans', [user({ name })])), false],
    ['elements that a getter makes alike', user({ scores: [1.1] }), user({ scores: [1.2] }), false],
    ['the stored elements', partial({ scores: [1.1] }), user({ scores: [1.1] }), true],
    ['an empty object and none', user({}), user({ extra: {} }), true],
    [
      'other empty objects inside a mixed value',
      user({ extra: { a: {} } }),
      user({ extra: { b: {} } }),
      false,
    ],
    ['a method of a document', partial({ save: dontCare }), user({}), false],
    ['the stored values of a record', dontCare.record(dontCare.number()), Account.build({ id: 1 }), true],
    ['a virtual of Sequelize', { id: 1, handle: '@1' }, Account.build({ id: 1 }), true],
    ['rows of two models', Account.build({ id: 1 }), Post.build({ id: 1 }), false],
    ['a new row and a saved one', Post.build({ id: 1 }), Post.build({ id: 1 }, { isNewRecord: false }), true],
    ['a reference', partial({ author: { id: 5 } }), book({ id: 1, author: 5 }), true],
    ['another reference', book({ id: 1, author: 5 }), book({ id: 1, author: 6 }), false],
    ['two collections that are not loaded', unloadedAuthor({ id: 1 }), unloadedAuthor({ id: 1 }), true],
    ['a default that was set, and none', Order.create({ note: '' }), Order.create({}), true],
    ['no default, and one that was set', Order.create({}), Order.create({ note: '' }), true],
    ['a oneof that was set to its default', Order.create({ card: '' }), Order.create({}), false],
  ]);

  it('prints the data, under the name of the model', () => {
    expect(report(null, user({ name: 'Ada', ...oslo }))).toContain(
      `+ User { "name": "Ada", "address": { "city": "Oslo" }, "_id": ObjectId("${objectId(1)}") }`,
    );
  });

  it('cuts the two-sided result down to the stored data', () => {
    expect(compare(user({ password: 'a' }), user({ password: 'b' }))).toEqual([
      { password: 'a' },
      { password: 'b' },
    ]);
  });

  it('leaves a document unmodified', () => {
    const stored = User.hydrate({ _id: objectId(1), name: 'Ada' });
    report(user(oslo), stored);
    expect([stored.modifiedPaths(), stored.toObject()]).toEqual([[], { _id: objectId(1), name: 'Ada' }]);
  });

  it('gives "from" the password, a virtual, and the _id as an ObjectId', () => {
    const ada = user({ password: 'old', ...oslo });
    const id = capture(expect.any(objectId(1).constructor));
    expect(() => ada.set({ password: 'new', 'address.city': 'Rome' })).toChange(() => ada, {
      from: { _id: id, password: 'old', address: { city: 'Oslo', label: 'in Oslo' } },
    });
    expect(id.value).toBe(ada._id);
  });

  it.each([[[]], [containing([dontCare])], [dontCare.array()]])(
    'refuses %s for a collection that is not loaded',
    (books) => {
      expectTypeError(
        () => expect(unloadedAuthor({ id: 1 })).not.toDeepMatch(partial({ books })),
        'is not loaded',
      );
    },
  );

  it('sees one element added to a collection whose elements lead back to it', () => {
    const ada = author({ id: 1, books: [{ id: 1, title: 'Notes' }] });
    expect(() => ada.books.add(book({ id: 2, title: 'More' }))).toChange(() => ada.books, {
      adding: [partial({ title: 'More' })],
    });
  });
});

describe('collections', () => {
  verdictTable([
    ['a rule in a List', List([dontCare.number()]), List([1]), true],
    ['a rule in a MobX map', new Map([['k', dontCare]]), observable(new Map([['k', 1]])), true],
    ['a List in another order', List([1, 2]), List([2, 1]), false],
    ['the same, unordered', unordered(List([1, 2])), List([2, 1]), true],
    ['containing', containing([2]), Chunk.make(1, 2), true],
    ['an array rule', dontCare.array({ length: 2, of: 1 }), List([1, 2]), false],
    ['a List as the pattern for an array', List([1]), [1], false],
    ['a List and a Set', List([1]), Immutable.Set([1]), false],
    ['a List and a Chunk', List([1]), Chunk.make(1), false],
    ['a List that was cut from another', List([2]), List([1, 2]).shift(), true],
    ['a key of the collection itself', partial({ size: 1 }), List([1]), true],
    ['a Map and an OrderedMap', Immutable.Map({ a: 1 }), OrderedMap({ a: 1 }), false],
    ['OrderedMaps in another order', OrderedMap({ a: 1, b: 2 }), OrderedMap({ b: 2, a: 1 }), false],
    ['the same, unordered', unordered(OrderedMap({ a: 1, b: 2 })), OrderedMap({ b: 2, a: 1 }), true],
    ['part of an OrderedMap', partial(OrderedMap({ a: 1, c: 3 })), OrderedMap({ a: 1, b: 2, c: 3 }), true],
    ['OrderedSets in another order', OrderedSet([1, 2]), OrderedSet([2, 1]), false],
    [
      'a sequence that repeats a key',
      ...[1, 2].map((n) =>
        Immutable.Seq.Keyed([
          ['k', n],
          ['k', 0],
        ]),
      ),
      false,
    ],
    ['None', Option.none(), Option.none(), true],
    ['None and Some', Option.none(), Option.some(undefined), false],
    ['Left and Right', Either.left(1), Either.right(1), false],
    ['equal Exits', Exit.fail({ code: 1 }), Exit.fail({ code: 1 }), true],
    ['other Exits', Exit.fail({ code: 1 }), Exit.fail({ code: 2 }), false],
    [
      'Lists inside objectContaining',
      expect.objectContaining({ l: List([2]) }),
      { l: List([1, 2]).shift() },
      true,
    ],
    ['the same, negated', expect.not.objectContaining({ l: List([2]) }), { l: List([1, 2]).shift() }, false],
  ]);

  it('says what is wrong with the order or the pattern of a map', () => {
    expect(report({ m: OrderedMap({ a: 1, b: 2 }) }, { m: OrderedMap({ b: 2, a: 1 }) })).toMatch(
      /^\[\.\.\.m\.keys\(\)\]: only the order differs/,
    );
    expect(report({ a: 1 }, Immutable.Map({ a: 1 }))).toBe(
      lines(
        'received: it is a map, so its pattern is a new Map([[key, value]])',
        '  - { "a": 1 }',
        '  + Immutable.Map { "a" => 1 }',
      ),
    );
  });

  it('stops at an endless sequence', () => {
    expect(() => matches([0], Immutable.Range(0, Infinity))).toThrow('the iteration limit');
  });
});

describe('numbers, ids and times', () => {
  class Price extends Big {
    constructor(amount, currency) {
      super(amount);
      this.currency = currency;
    }
  }
  const zoned = (zone) => Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(zone);
  verdictTable([
    ['2 × 3 and 6', new BN(2).mul(new BN(3)), new BN(6), true],
    ['0 and -0', new Big(0), new Big('-0'), true],
    ['a number of two libraries', new BN(1), Long.fromInt(1), false],
    ['a number and its text', '1', new Big(1), false],
    ['a field of a subclass', new Price(1, 'EUR'), new Price(1, 'USD'), false],
    ['the fields of a Long', { low: 1, high: 0, unsigned: false }, Long.fromInt(1), true],
    ['bytes of another subtype', new bson.Binary([1], 0), new bson.Binary([1], 5), false],
    ['one zone by two names', zoned('Asia/Calcutta'), zoned('Asia/Kolkata'), true],
    ['a time and its instant', zoned('UTC'), zoned('UTC').toInstant(), false],
    ['a moment from text and from milliseconds', moment('1970-01-01T00:00:01Z'), moment(1000), true],
    ['a millisecond', dayjs(0), dayjs(1), false],
    ['invalid times', DateTime.invalid('no'), DateTime.invalid('no'), true],
    ['a part of a time', partial({ year: 1970 }), DateTime.utc(1970), true],
    ['durations', moment.duration(60, 'minutes'), moment.duration(1, 'hour'), true],
    ['equal redacted values', Redacted.make('a'), Redacted.make('a'), true],
    ['other redacted values', Redacted.make('a'), Redacted.make('b'), false],
  ]);

  it('says what differs in two values that are written alike', () => {
    const time = DateTime.utc(1970);
    expect(report(time.setLocale('en'), time.setLocale('fr'))).toContain(
      'received: has fixed zone UTC and locale fr, not fixed zone UTC and locale en',
    );
  });

  it('shows no internals to a plain pattern', () => {
    expect(places({ n: { low: 2 } }, { n: Long.fromInt(1) })).toEqual(['changed n']);
  });

  it('pairs rows that differ only in an ObjectId without trying each pair', () => {
    let trials = 0;
    const counted = dontCare.satisfying(() => ++trials);
    const patterns = range(500, (n) => ({ counted, _id: objectId(n) }));
    expect(range(500, (n) => ({ counted: 0, _id: objectId(499 - n) }))).toDeepMatch(unordered(patterns));
    expect(trials).toBe(500);
  });
});
