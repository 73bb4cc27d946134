import { dontCare, partial, unordered } from 'kobold-matchers';
import { expectTypeError, matches, range, verdictTable } from '../support/reports.js';

class Page {
  constructor(items) {
    this.items = items;
  }
  *[Symbol.iterator]() {
    for (const item of this.items) yield item * 2;
  }
}

describe('a rule in the place of what an instance yields', () => {
  verdictTable([
    ['unordered', new Page(unordered([2, 1])), new Page([1, 2]), true],
    ['other items', new Page(unordered([2, 1])), new Page([1, 3]), false],
    ['a matcher of the runner', new Page(expect.arrayContaining([1])), new Page([1, 2]), true],
    ['a rule for one item', new Page([dontCare.number()]), new Page([1]), true],
  ]);
});

describe('a long sequence', () => {
  class Fibonacci {
    constructor(first) {
      this.first = first;
    }
    *[Symbol.iterator]() {
      for (let [a, b] = [this.first, 1n]; ; [a, b] = [b, a + b]) yield a;
    }
  }
  class Rows {
    kind = 'rows';
    #rows;
    constructor(rows) {
      this.#rows = rows;
    }
    all() {
      return this.#rows;
    }
  }
  class View {
    constructor(last) {
      this.store = new Rows([...range(20_000), last]);
    }
    *[Symbol.iterator]() {
      yield* this.store.all();
    }
  }
  verdictTable([
    ['endless twins', new Fibonacci(1n), new Fibonacci(1n), true],
    ['endless twins under partial', partial(new Fibonacci(1n)), new Fibonacci(1n), true],
    ['endless ones with other fields', new Fibonacci(1n), new Fibonacci(2n), false],
    ['private rows that differ at their end', new View('a'), new View('b'), false],
  ]);

  it('is watched by its fields', () => {
    const numbers = new Fibonacci(1n);
    expect(() => numbers.first++).toChange(() => numbers);
    expect(() => {}).not.toChange(() => numbers);
  });
});

describe('an iterator that would use its object up', () => {
  class Cursor {
    #rows;
    #at = 0;
    constructor(rows, name = 'users') {
      this.name = name;
      this.#rows = rows;
    }
    *[Symbol.iterator]() {
      while (this.#at < this.#rows.length) yield this.#rows[this.#at++];
    }
  }
  class Queue {
    name = 'jobs';
    #rows;
    constructor(rows) {
      this.#rows = rows;
    }
    *[Symbol.iterator]() {
      while (this.#rows.length > 0) yield this.#rows.shift();
    }
  }
  class Hidden {
    at = 0;
    constructor(rows) {
      Object.defineProperty(this, 'rows', { value: rows });
    }
    *[Symbol.iterator]() {
      for (; this.at < this.rows.length; this.at = this.at + 1) yield this.rows[this.at];
    }
  }
  class Open {
    #at = 0;
    #log = [];
    constructor(rows) {
      this.rows = rows;
    }
    log() {
      return this.#log;
    }
    *[Symbol.iterator]() {
      while (this.#at < this.rows.length) yield this.rows[this.#at++];
    }
  }

  it.each([Cursor, Queue, Hidden])('cannot show the private rows of %p', (Type) => {
    const [one, two] = [new Type([1]), new Type([2])];
    const message = `An instance of ${Type.name} yields private data, and reading that would use it up, so it cannot be compared. Spread it into an array first.`;
    expectTypeError(() => matches(one, two), message);
    expectTypeError(() => matches(partial({ list: [one] }), { list: [two] }), message);
    expect([...one, ...two]).toEqual([1, 2]);
  });

  verdictTable([
    ['other fields', new Cursor([1], 'a'), new Cursor([1], 'b'), false],
    ['a plain pattern', { name: 'users' }, new Cursor([1]), true],
    ['equal public rows', new Open([1]), new Open([1]), true],
    ['other public rows', new Open([1]), new Open([2]), false],
  ]);
});

describe('an iterator over public fields that cannot be read to its end', () => {
  class Inbox {
    constructor(...items) {
      this.state = { items };
    }
    take() {
      return this.state.items.shift();
    }
    *[Symbol.iterator]() {
      while (this.state.items.length > 0) yield this.take();
    }
  }
  class Failure {
    constructor(error) {
      this.error = error;
    }
    *[Symbol.iterator]() {
      yield this;
      throw new Error('A failure ends the generator that it is yielded to.');
    }
  }
  class Ids {
    prefix = 'u';
    *[Symbol.iterator]() {
      for (;;) yield this.prefix + Math.random();
    }
  }

  it.each([
    [() => new Inbox(1, 2, 3), new Inbox(1, 2, 4)],
    [() => new Failure('a'), new Failure('b')],
    [() => new Ids(), Object.assign(new Ids(), { prefix: 'v' })],
  ])('leaves the verdict to the fields, and those as they are: %#', (make, other) => {
    const [one, twin] = [make(), make()];
    expect([matches(one, twin), matches(partial(one), twin), matches(one, other)]).toEqual([
      true,
      true,
      false,
    ]);
    expect(() => {}).not.toChange(() => one);
    expect([{ ...one }, { ...twin }]).toEqual([{ ...make() }, { ...make() }]);
  });
});

it('sees the order of a Set that an instance yields', () => {
  const tags = (...all) => Object.assign(new Page(), { items: new Set(all) });
  expect(matches(tags(1, 2), tags(2, 1))).toBe(false);
  expect(matches(tags(...range(20_000)), tags(...range(20_000).reverse()))).toBe(false);
});

it('does not take rows that the start of an iterator removed for none', () => {
  class Batch {
    name = 'jobs';
    #rows;
    constructor(...rows) {
      this.#rows = rows;
    }
    [Symbol.iterator]() {
      return this.#rows.splice(0).values();
    }
  }
  expectTypeError(() => matches(new Batch(1), new Batch(2)), 'Batch can be iterated only once');
});
