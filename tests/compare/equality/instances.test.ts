import { Option } from 'effect';
import { Record } from 'immutable';
import { differences, failureOf, verdictTable } from '../../support/reports.js';
import { Secret } from '../../support/secret.js';

const PARTIAL = { hash: 'existing' };

/** An instance of a new class, which has these methods and may extend the class of `parent`. */
function instance(name, fields = {}, methods = {}, parent?) {
  const type = parent ? class extends parent.constructor {} : class {};
  Object.defineProperty(type, 'name', { value: name });
  Object.assign(type.prototype, methods);
  return Object.assign(new type(), fields);
}

describe('values of two classes', () => {
  const row = Record({ a: 0 })({ a: 1 });
  const base = instance('Base');
  const sub = instance('Sub', { a: 1 }, {}, base);
  verdictTable([
    ["a library's variant and its plain data", Option.some(1), { value: 1 }, true],
    ['no keys and any instance', {}, instance('A', { a: 1 }), true, PARTIAL],
    ['an instance without fields and {}', instance('A'), {}, true],
    ["an instance and a library's record with its keys", instance('A', { a: 1 }), row, true],
    ["an instance and a library's record with other keys", instance('A'), row, false, PARTIAL],
    ["a library's empty record and any instance", Record({})(), instance('A', { a: 1 }), true, PARTIAL],
    ['a class and its subclass, with no key in common', base, sub, true, PARTIAL],
    ['a subclass and its class, with no key in common', instance('Sub', {}, {}, base), base, true],
    ['an empty instance and one that hides its state', base, instance('Sub', {}, { go() {} }, base), false],
    ['those two under partial', base, instance('Sub', {}, { go() {} }, base), true, PARTIAL],
  ]);
});

describe('isEqual(), which is asked only whether two classes are variants', () => {
  const says = (answer) => ({ isEqual: () => answer });
  const base = instance('Base', { a: 1 }, says(true));
  class Amount {
    unit = 'kg';
    #size;
    constructor(size) {
      this.#size = size;
    }
    isEqual(other) {
      return this.#size === other.#size;
    }
  }
  class Weight extends Amount {}
  verdictTable([
    ['one class', instance('A', { a: 1 }, says(false)), instance('A', { a: 1 }, says(false)), true],
    ['only the pattern has it', instance('A', { a: 1 }, says(false)), instance('B', { a: 1 }), true],
    ['unrelated classes with one each', base, instance('B', { a: 1 }, says(true)), false],
    ['a subclass with its own', base, instance('Sub', { a: 1 }, says(true), base), true],
    ['equal private fields in a subclass', new Amount(1), new Weight(1), true],
    ['other private fields in a subclass', new Amount(1), new Weight(2), false],
  ]);
});

describe('an entity, whose equals() compares ids', () => {
  class User {
    #roles;
    constructor(fields, roles?) {
      Object.assign(this, fields);
      this.#roles = roles;
    }
    get roles() {
      return this.#roles;
    }
    equals(other) {
      return String(this.id ?? this._id) === String(other.id ?? other._id);
    }
  }
  const [narrow, wide] = [new User({ id: 1 }), new User({ id: 1, name: 'Ada' })];
  const withRoles = (...roles) => new User({ id: 1 }, roles);
  verdictTable([
    ['only an _id, in two forms', new User({ _id: 1 }), new User({ _id: '1' }), true],
    ['an extra field', narrow, wide, false],
    ['an extra field, under partial', narrow, wide, true, PARTIAL],
    ['private state in another order', withRoles('a', 'b'), withRoles('b', 'a'), false],
    ['that state under unordered', withRoles('a', 'b'), withRoles('b', 'a'), true, { ordered: false }],
  ]);
});

describe('private state that toJSON() shows', () => {
  class Box {
    #data;
    constructor(data, fields?) {
      this.#data = data;
      Object.assign(this, fields);
    }
    toJSON() {
      return { ...this, ...this.#data };
    }
  }
  class Crate extends Box {}
  const labelled = (data, fields?) => new Box(data, { label: 'a', ...fields });
  verdictTable([
    ['a field on one side only', new Box({ label: 'a' }), labelled({}), false],
    [
      'an extra key where there are no fields, under partial',
      new Box({ a: 1 }),
      new Box({ a: 1, b: 2 }),
      false,
      PARTIAL,
    ],
    [
      'an ignored key where there are no fields',
      new Box({ at: 1 }),
      new Box({ at: 2 }),
      true,
      { ignore: 'at' },
    ],
    ['other state beside equal fields', labelled({ a: 1 }), labelled({ a: 2 }), false],
    ['an extra field, under partial', labelled({}), labelled({}, { at: 2 }), true, PARTIAL],
    ['other state beside equal fields, under partial', labelled({ a: 1 }), labelled({ a: 2 }), true, PARTIAL],
    [
      'an ignored field that it repeats',
      labelled({ was: 1 }, { at: 1 }),
      labelled({ was: 2 }, { at: 2 }),
      true,
      { ignore: 'at' },
    ],
    [
      'another order, under unordered',
      labelled({ a: [1, 2] }),
      labelled({ a: [2, 1] }),
      true,
      { ordered: false },
    ],
    ['a subclass, whose toJSON() may say more', labelled({}), new Crate({ more: 1 }, { label: 'a' }), true],
    ['a namesake without toJSON()', labelled({}), instance('Box', { label: 'a' }), true],
    ['that namesake as the pattern', instance('Box', { label: 'a' }), labelled({}), true],
  ]);

  it('is not known to be empty', () => {
    const [{ reason }] = differences({}, new Secret(1));
    expect(reason).toBe('it hides its state, so it is not known to be empty');
  });
});

describe('toChange(), when one instance replaces another', () => {
  const replacing = (before, after) => {
    let value = before;
    return [() => (value = after), () => value];
  };

  it('sees a change of class where they have no key in common', () => {
    const [action, probe] = replacing(instance('Idle'), instance('Busy'));
    expect(action).toChange(probe);
  });

  it('sees no change where their fields are the same', () => {
    const [action, probe] = replacing(instance('Draft', { id: 1 }), instance('Saved', { id: 1 }));
    expect(failureOf(() => expect(action).toChange(probe))).toContain('The value did not change');
  });

  it('asks equals() where that is all that shows of their state', () => {
    class Id {
      #text;
      constructor(text) {
        this.#text = text;
      }
      equals(other) {
        return this.#text === other.#text;
      }
    }
    const [keep, readKept] = replacing(new Id('a'), new Id('a'));
    expect(keep).not.toChange(readKept);
    const [change, readChanged] = replacing(new Id('a'), new Id('b'));
    expect(change).toChange(readChanged);
  });

  it('sees a change where the class never uses its private field', () => {
    class Token {
      // eslint-disable-next-line no-unused-private-class-members
      #brand = 1;
    }
    const [action, probe] = replacing(new Token(), new Token());
    expect(failureOf(() => expect(action).not.toChange(probe))).toContain('it is another instance');
  });
});
