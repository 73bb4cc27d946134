import { dontCare } from 'kobold-matchers';
import { expectTypeError, matches, verdictTable } from '../../support/reports.js';

const PARTIAL = { hash: 'existing' };

describe('an instance that yields from its fields', () => {
  class Span {
    label = null;
    constructor(bounds, step = 1) {
      Object.assign(this, { bounds, step });
    }
    *[Symbol.iterator]() {
      for (let n = this.bounds.from; n < this.bounds.to; n += this.step) yield n;
    }
  }
  class Backwards extends Span {
    *[Symbol.iterator]() {
      yield -1;
    }
  }
  class Names {
    constructor(row) {
      this.row = row;
    }
    *[Symbol.iterator]() {
      yield* Object.keys(this.row);
    }
  }
  class NotIterable {
    row = { a: 1 };
  }
  const bounds = { from: 1, to: 3 };
  const anyEnd = { from: 1, to: dontCare.number() };
  verdictTable([
    ['a rule for one field', new Span(dontCare), new Span(bounds), true],
    ['a rule inside one field', new Span(anyEnd), new Span(bounds), true],
    ['a rule, and a subclass that yields something else', new Span(anyEnd), new Backwards(bounds), false],
    ['an extra key that it yields', new Names({ a: 1 }), new Names({ a: 1, b: 2 }), false],
    ['that key under partial', new Names({ a: 1 }), new Names({ a: 1, b: 2 }), true, PARTIAL],
    ['the same fields in one that yields nothing', new Names({ a: 1 }), new NotIterable(), true],
    ['that one as the pattern', new NotIterable(), new Names({ a: 1 }), true],
  ]);
});

describe('an instance that yields private rows', () => {
  class Page {
    #rows;
    constructor(total, rows) {
      this.total = total;
      this.#rows = rows;
    }
    *[Symbol.iterator]() {
      yield* this.#rows;
    }
  }
  verdictTable([
    ['a rule for a field, and the same rows', new Page(dontCare, [1]), new Page(1, [1]), true],
    ['a rule for a field, and other rows', new Page(dontCare, [1]), new Page(1, [2]), false],
    ['a row with an extra key', new Page(1, [{ a: 1 }]), new Page(1, [{ a: 1, b: 2 }]), false],
    ['that row under partial', new Page(1, [{ a: 1 }]), new Page(1, [{ a: 1, b: 2 }]), true, PARTIAL],
  ]);
});

describe('an instance whose private queue reading would use up', () => {
  class Queue {
    #jobs = ['job'];
    #owners;
    constructor(fields, owners?) {
      Object.assign(this, fields);
      this.#owners = owners;
    }
    toJSON() {
      return this.#owners;
    }
    *[Symbol.iterator]() {
      while (this.#jobs.length > 0) yield this.#jobs.shift();
    }
  }
  class Settings {
    name = 'a';
  }
  const name = 'a';
  verdictTable([
    ['another result of toJSON()', new Queue({ name }, [1]), new Queue({ name }, [2]), false],
    [
      'a pattern that is not iterable, and so asks for the fields alone',
      new Settings(),
      new Queue({ name }),
      true,
    ],
  ]);

  it.each([
    ['all else is equal', new Queue({ name }, [1]), new Queue({ name }, [1]), {}],
    ['partial allows the rest', new Queue({ name }), new Queue({ name, size: 1 }), PARTIAL],
    [
      'unordered allows the rest',
      new Queue({ name }, [1, 2]),
      new Queue({ name }, [2, 1]),
      { ordered: false },
    ],
  ])('is refused where %s', (_, expected, actual, options) => {
    expectTypeError(() => matches(expected, actual, options), 'An instance of Queue yields private data');
  });
});
