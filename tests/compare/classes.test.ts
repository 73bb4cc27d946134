import { inspect } from 'node:util';
import { TZDate } from '@date-fns/tz';
import { dontCare, partial, unordered } from 'kobold-matchers';
import { err, ok } from 'neverthrow';
import interval from 'postgres-interval';
import protobuf from 'protobufjs';
import { range, report, verdictTable } from '../support/reports.js';

describe('instances of unrelated classes', () => {
  class Shape {
    name = undefined;
  }
  class Square extends Shape {
    constructor() {
      super();
      delete this.name;
      this.side = 1;
    }
  }
  class Named {
    name = undefined;
    id = 1;
  }
  class None {
    constructor() {
      Object.freeze(this);
    }
  }
  verdictTable([
    ['an error and a partial success', partial(ok()), err('boom'), false],
    ['a rule for an absent value', partial(ok(dontCare.absent())), err('boom'), false],
    ['the option hash', ok(), err('boom'), false, { hash: 'existing' }],
    ['two variants that hold nothing', ok(), err(undefined), false],
    ['a variant with no keys', partial(new None()), ok(1), false],
    ['one variant', partial(ok(dontCare.absent())), ok(), true],
    ['a subclass', partial(new Shape()), new Square(), true],
    ['a shared key', partial(new Shape()), new Named(), true],
    ['a plain value', partial(ok()), { error: 'boom' }, true],
    ['a plain pattern', partial({ value: undefined }), err('boom'), true],
  ]);

  it('names the class', () => {
    expect(report(partial(ok()), err('boom'))).toContain('it is of another class, not Ok');
  });

  it('sees one replace the other', () => {
    let result = ok();
    expect(() => (result = err(undefined))).toChange(() => result);
  });
});

describe('classes with isEqual', () => {
  class Transform {
    constructor(...elements) {
      this.elements = elements;
    }
  }
  class Union extends Transform {
    isEqual(other) {
      return other instanceof Union;
    }
  }
  class Remove extends Transform {
    isEqual(other) {
      return other instanceof Remove;
    }
  }
  class Value extends Transform {
    isEqual(other) {
      return other.constructor === this.constructor;
    }
  }
  class Metres extends Value {}
  class Feet extends Value {}
  class Model extends Transform {
    isEqual(other) {
      return other.elements === this.elements;
    }
  }
  class User extends Model {}
  class Admin extends Model {}
  verdictTable([
    ['two classes', new Union('a'), new Remove('a'), false],
    ['two classes that inherit it', new Metres(1), new Feet(1), false],
    ['a class and its subclass', new Value(1), new Feet(1), false],
    ['one that allows another class, and a rule', new Admin(dontCare), new User(1), true],
    ['twins', new Union('a'), new Union('a'), true],
    ['other fields', new Union('a'), new Union('b'), false],
    ['a rule', new Union(dontCare.string()), new Union('a'), true],
    ['a class without it', new Transform('a'), new Union('a'), true],
  ]);
});

describe('the method that prints an object', () => {
  const row = (id) => ({ id, [inspect.custom]: () => id });
  verdictTable([
    ['a literal', { id: 1 }, row(1), true],
    ['a twin', row(1), row(1), true],
    ['other data', row(1), row(2), false],
    ['a rule for it', { id: 1, [inspect.custom]: dontCare }, { id: 1 }, false],
    ['another symbol', { id: 1 }, { id: 1, [Symbol.for('other')]: () => 1 }, false],
  ]);
});

describe('intervals of pg and dates of date-fns', () => {
  const zero = () => interval('00:00:00');
  const zoned = (zone, time = 0) => new TZDate(time, zone);
  verdictTable([
    ['two zero intervals', zero(), zero(), true],
    ['no units', {}, zero(), true],
    ['the zero interval as the pattern', zero(), {}, true],
    ['zero and a day', zero(), interval('1 day'), false],
    ['a partial pattern that holds zero', partial({ t: zero() }), { t: interval('1 day') }, false],
    ['some units', partial({ days: 1 }), interval('1 day 02:00:00'), true],
    ['a day and zero', { days: 1 }, zero(), false],
    ['a Date and a TZDate', new Date(0), zoned('UTC'), true],
    ['a TZDate and a Date', zoned('Asia/Tokyo'), new Date(0), true],
    ['another instant', new Date(1), zoned('UTC'), false],
    ['one zone', zoned('Asia/Tokyo'), zoned('Asia/Tokyo'), true],
    ['two zones', zoned('UTC'), zoned('Europe/Lisbon'), false],
    ['another field', new Date(0), Object.assign(zoned('UTC'), { note: 1 }), false],
    ['rows', unordered(range(30, (n) => new Date(n))), range(30, (n) => zoned('UTC', 29 - n)), true],
  ]);
});

describe('a field of a protobufjs message that is not set', () => {
  const User = protobuf
    .parse('syntax = "proto3"; message User { string name = 1; string password = 2; }')
    .root.lookupType('User');
  const ada = (fields?) => User.decode(User.encode({ name: 'Ada', ...fields }).finish());
  // The shape of the classes that pbjs generates.
  const Static = Object.assign(function () {}, { encode() {}, decode() {} });
  Static.prototype.password = '';
  const withPassword = (password) => partial({ password });
  verdictTable([
    ['absent', withPassword(dontCare.absent()), ada(), true],
    ['absent in an exact pattern', { name: 'Ada', password: dontCare.absent() }, ada(), true],
    ['undefined', withPassword(undefined), ada(), true],
    ['optional', withPassword(dontCare.optional(dontCare.email())), ada(), true],
    ['one of absent and a value', withPassword(dontCare.oneOf('a', dontCare.absent())), ada(), true],
    ['not absent', withPassword(dontCare.not(dontCare.absent())), ada(), false],
    ['its default', withPassword(''), ada(), true],
    ['a rule for its default', withPassword(dontCare.string()), ada(), true],
    ['not its default', withPassword(dontCare.not('')), ada(), false],
    ['one that is set', withPassword(dontCare.absent()), ada({ password: 'x' }), false],
    ['a generated class', withPassword(dontCare.absent()), new Static(), true],
    ['what another object inherits', withPassword(dontCare.absent()), Object.create({ password: '' }), false],
  ]);

  it('is absent before a change', () => {
    const user = ada();
    expect(() => (user.password = 'x')).toChange(() => user, { from: withPassword(dontCare.absent()) });
  });
});

it('sees that an instance whose private field is never read was replaced', () => {
  class Token {
    // eslint-disable-next-line no-unused-private-class-members -- the case under test
    #secret = Math.random();
  }
  const holder = { token: new Token() };
  expect(() => (holder.token = new Token())).toChange(() => holder.token);
  expect(() => (holder.token = new Token())).toChange(() => holder);
  expect(() => {}).not.toChange(() => holder.token);
});
