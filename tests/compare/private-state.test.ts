import { partial, unordered } from 'kobold-matchers';
import ts from 'typescript';
import { reactive } from 'vue';
import { expectTypeError, lines, matches, places, report, verdictTable } from '../support/reports.js';

class Bag {
  #items;
  constructor(...items) {
    this.#items = items;
  }
  [Symbol.iterator]() {
    return this.#items.values();
  }
}

class Page {
  constructor(...rows) {
    this.rows = rows;
  }
  *[Symbol.iterator]() {
    yield* this.rows;
  }
}

describe('an instance that can be iterated', () => {
  verdictTable([
    ['equal items', new Bag({ a: 1 }), new Bag({ a: 1 }), true],
    ['other items', new Bag(1), new Bag(2), false],
    ['more items', new Bag(), new Bag(1), false],
    ['another order', new Bag(1, 2), new Bag(2, 1), false],
    ['another order, unordered', unordered(new Bag(1, 2)), new Bag(2, 1), true],
    ['an array as its pattern', [1], new Bag(1), false],
    ['a plain pattern for its fields', { rows: [1] }, new Page(1), true],
    [
      'an ignored field that it also yields',
      new Page({ id: 1 }),
      new Page({ id: 2 }),
      true,
      { ignore: 'rows.*.id' },
    ],
    ['an ignored path in what it yields', new Bag({ id: 1 }), new Bag({ id: 2 }), true, { ignore: '*.id' }],
  ]);

  it('reports once what is both a field and yielded', () => {
    expect(places(new Page(1), new Page(2))).toEqual(['changed rows.0']);
  });

  it('stops at an endless one with private state, unless only its fields are asked for', () => {
    class Naturals {
      from = 0;
      #step = 1;
      *[Symbol.iterator]() {
        for (let n = this.from; ; n += this.#step) yield n;
      }
    }
    expect(() => matches(new Naturals(), new Naturals())).toThrow(
      new RangeError(
        'An instance of Naturals yields more than 1,000,000 values, which is the iteration limit. If it is endless, name its fields in a plain pattern.',
      ),
    );
    expect(new Naturals()).toDeepMatch(partial({ from: 0 }));
  });

  it('leaves a stored iterator unread', () => {
    class Once {
      #iterator = [1].values();
      [Symbol.iterator]() {
        return this.#iterator;
      }
    }
    const [left, right] = [new Once(), new Once()];
    expect(report(left, right)).toContain('it cannot be looked into');
    expect([...left, ...right]).toEqual([1, 1]);
  });

  it('does not iterate one that takes from its own queue', () => {
    class Inbox {
      jobs = [1];
      *[Symbol.iterator]() {
        while (this.jobs.length > 0) yield this.jobs.shift();
      }
    }
    const inbox = new Inbox();
    expect(inbox).toDeepMatch(new Inbox());
    expect(() => {}).not.toChange(() => inbox);
    expect(inbox.jobs).toEqual([1]);
  });

  it('refuses one that turns out to be emptied by reading', () => {
    class Queue {
      #jobs = [1];
      *[Symbol.iterator]() {
        yield* this.#jobs.splice(0);
      }
    }
    expectTypeError(() => matches(new Queue(), new Queue()), 'Queue can be iterated only once');
  });
});

describe('JSON that agrees', () => {
  class Login {
    #name = 'Ada';
    #password;
    constructor(password) {
      this.#password = password;
    }
    accepts(password) {
      return password === this.#password;
    }
    toJSON() {
      return { name: this.#name };
    }
  }
  class Wallet {
    #coins;
    constructor(...coins) {
      this.#coins = coins;
    }
    get coins() {
      return [...this.#coins];
    }
    get doubled() {
      return new Wallet(...this.#coins, ...this.#coins);
    }
    toJSON() {
      return 'a wallet';
    }
  }
  class Cart {
    owner = 'Ada';
    #total;
    constructor(total) {
      this.#total = total;
    }
    toJSON() {
      return { owner: this.owner, total: this.#total };
    }
  }

  it('proves nothing about a private field that it leaves out', () => {
    expect(report(new Login('a'), new Login('b'))).toContain(
      'neither toJSON() nor a getter shows its #password, so it matches only itself; give it equals()',
    );
  });

  it('does not hide what a getter shows', () => {
    expect(matches(new Wallet(1), new Wallet(1))).toBe(true);
    expect(places(new Wallet(1), new Wallet(2))).toEqual(['changed coins.0']);
  });

  it('is read the same way where private fields were compiled to WeakMaps', () => {
    const compiled = (type) =>
      new Function(`${ts.transpile(String(type), { target: 'es2020' })}; return ${type.name};`)();
    const [OldLogin, OldCart] = [compiled(Login), compiled(Cart)];
    expect(String(OldCart)).not.toContain('#total');
    expect(matches(new OldLogin('a'), new OldLogin('b'))).toBe(false);
    expect(matches(new OldCart(1), new OldCart(1))).toBe(true);
    expect(places(new OldCart(1), new OldCart(2))).toEqual(['changed total']);
  });

  it('is left out where a Proxy keeps toJSON from the private fields', () => {
    expect(matches(reactive(new Cart(1)), reactive(new Cart(1)))).toBe(true);
  });

  it('is needed beside the fields, where there is private state', () => {
    expect(matches(new Cart(1), new Cart(1))).toBe(true);
    expect(places(new Cart(1), new Cart(2))).toEqual(['changed total']);
  });
});

it('says that equals decided', () => {
  class Word {
    constructor(text) {
      this.text = text;
    }
    equals(other) {
      return this.text === other.text;
    }
  }
  expect(report([new Word('a')], [new Word('b')])).toBe(
    lines(
      'received[0]: equals() of Word decided that they differ',
      '  - Word { "text": "a" }',
      '  + Word { "text": "b" }',
    ),
  );
});

it('compares the one field of an entity whose id is private', () => {
  class Member {
    #id = 1;
    constructor(name) {
      this.name = name;
    }
    get id() {
      return this.#id;
    }
    equals(other) {
      return this.id === other.id;
    }
  }
  expect(matches(new Member('Ada'), new Member('Ada'))).toBe(true);
  expect(places(new Member('Ada'), new Member('Grace'))).toEqual(['changed name']);
});

it("compares what an error's getters show of its private fields", () => {
  class Refusal extends Error {
    #status;
    constructor(status) {
      super('no');
      this.#status = status;
    }
    get status() {
      return this.#status;
    }
  }
  expect(matches(new Refusal(401), new Refusal(401))).toBe(true);
  expect(places(new Refusal(401), new Refusal(403))).toEqual(['changed status']);
});
