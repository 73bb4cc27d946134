import Decimal from 'decimal.js';
import { capture, containing, dontCare, partial } from 'kobold-matchers';
import { expectTypeError, failureOf, lines } from '../support/reports.js';
import { runner } from '../support/runner.js';

/** Asserts about a probe that gives `before` and then `after`. */
function going(before, after, ...args) {
  let value = before;
  return expect(() => (value = after)).toChange(() => value, ...args);
}
const failing = (...args) =>
  failureOf(() => going(...args))
    .split('\n')
    .slice(2)
    .join('\n');

it('passes any change, and is synchronous when the action and the probe are', () => {
  expect(going(1, 2)).not.toBeInstanceOf(Promise);
  expect(failureOf(() => going({ a: 1 }, { a: 1 }))).toBe(
    lines('expect(action).toChange(probe)', '', 'The value did not change: it stayed { "a": 1 }.'),
  );
});

it('reports what changed under .not', () => {
  const user = { name: 'Ada', tags: [] };
  expect(() => {}).not.toChange(() => user);
  expect(failureOf(() => expect(() => user.tags.push('x')).not.toChange(() => user))).toBe(
    lines(
      'expect(action).not.toChange(probe)',
      '',
      'The value changed, but must not.',
      '',
      '1 difference (- before, + after)',
      '',
      'tags[0]: unexpected element',
      '  + "x"',
    ),
  );
});

class Counter {
  #n = 0;
  bump() {
    return this.#n++;
  }
}

it.each([
  ['a Map', new Map([['k', { n: 1 }]]), (map) => map.get('k').n++],
  ['a Set', new Set([[1]]), (set) => [...set][0].push(2)],
  ['a Date', new Date(0), (date) => date.setTime(1)],
  ['a Buffer', Buffer.alloc(2), (bytes) => bytes[1]++],
  ['an ArrayBuffer', new ArrayBuffer(1), (buffer) => new Uint8Array(buffer)[0]++],
  ['a URL', new URL('https://a.example'), (url) => (url.hash = 'x')],
  ['Headers', new Headers(), (headers) => headers.set('a', '1')],
  ['an error', new Error('x'), (error) => (error.message = 'y')],
  [
    'an instance with a function',
    new (class {
      n = 1;
      done = () => {};
    })(),
    (job) => job.n++,
  ],
  [
    'hidden state with toJSON',
    new (class extends Counter {
      toJSON() {
        return { calls };
      }
    })(),
    () => calls++,
  ],
  ['a cycle', ((node) => (node.self = node))({ n: 1 }), (node) => node.n++],
])('sees %s change in place', (_, value, change) => {
  expect(() => {}).not.toChange(() => ({ value }));
  expect(() => change(value)).toChange(() => ({ value }));
});
let calls = 0;

describe('by', () => {
  it.each([
    [1, 3, 2],
    [3, 1, -2],
    [1, 1, 0],
    [0.1, 0.1 + 0.2, 0.2],
    [1n, 2n, 1],
    [1, 2, 1n],
    [2n ** 60n, 2n ** 60n + 1n, 1],
    [new Date(0), new Date(5), 5],
    [0.5, 9, dontCare.number({ min: 1 })],
  ])('passes from %s to %s', (before, after, by) =>
    expect(going(before, after, { by })).not.toBeInstanceOf(Promise),
  );

  it('fails for another amount', () => {
    expect(failing(1, 3, { by: 1 })).toBe(
      lines(
        'The value went from 1 to 3.',
        '',
        '1 difference (- expected, + received)',
        '',
        'by',
        '  - 1',
        '  + 2',
      ),
    );
    expect(failing(1e20, 1e20, { by: 1 })).toContain('The value did not change');
    expect(failing(2 ** 53, 2 ** 53 + 4, { by: 3 })).toContain('by\n  - 3\n  + 4');
  });
});

describe('from and to', () => {
  it('takes patterns, and sees the old value though it changed in place', () => {
    const order = { id: 7, state: 'open', total: new Decimal(5) };
    const id = capture();
    const paid = () => (order.state = 'paid');
    expect(paid).toChange(() => order, {
      from: { id, state: 'open', total: new Decimal(5) },
      to: partial({ id, state: 'paid' }),
    });
    expect(id.value).toBe(7);
    going(undefined, 1, { from: undefined });
  });

  it('names the side that is wrong', () => {
    expect(failing({ n: 1 }, { n: 2 }, { from: { n: 0 }, to: { n: 2 } })).toMatch(
      /1 difference.*\n\nfrom\.n\n {2}- 0\n {2}\+ 1$/,
    );
    expect(failing(1, 2, { to: undefined })).toMatch(/\nto\n {2}- undefined\n {2}\+ 2$/);
  });

  it('fails if the value was already what it should become', () => {
    expect(failing('paid', 'paid', { to: 'paid' })).toBe('The value did not change: it stayed "paid".');
  });
});

describe('adding and removing', () => {
  it('lists exactly the new elements, in any order, repeats too', () => {
    going(['a'], ['b', 'a', 'a'], { adding: ['a', dontCare] });
    going(new Set([1]), new Set([1, 2, 3]), { adding: containing([3]) });
    going([1], [1], { adding: [] });
    expect(failing(['a'], ['a', 'b', 'c'], { adding: ['c'] })).toContain(
      'added[0]: unexpected element\n  + "b"',
    );
    expect(failing(['a'], ['a'], { adding: ['a'] })).toContain('added: missing element\n  - "a"');
    expect(failing([], [[1, 2]], { adding: [[2, 1]] })).toContain('only the order differs');
  });

  it('allows no removal that is not listed', () => {
    going([{ id: 1 }, { id: 2 }], [{ id: 2 }, { id: 3 }], { adding: [{ id: 3 }], removing: [{ id: 1 }] });
    expect(failing([1], [2], { adding: [2] })).toContain('removed[0]: unexpected element\n  + 1');
    expect(failing([1], [2], { removing: [1] })).toContain('added[0]: unexpected element\n  + 2');
  });

  it('counts an element that changed in place as removed and added', () => {
    const jobs = [{ tries: 0, cost: new Decimal(1) }];
    expect(() => jobs[0].tries++).toChange(() => jobs, {
      removing: [{ tries: 0, cost: new Decimal(1) }],
      adding: [partial({ tries: 1 })],
    });
  });
});

describe('async', () => {
  it('waits for the action and for the probe', async () => {
    let n = 0;
    const later = async () => (await new Promise((resolve) => setTimeout(resolve, 1)), n++);
    await expect(later).toChange(() => n, { by: 1 });
    await expect(() => n++).toChange(async () => n, { by: 1 });
    const result = expect(later).toChange(() => n, { by: 2 });
    expect(result).toBeInstanceOf(Promise);
    await expect(result).rejects.toThrow('The value went from 2 to 3.');
  });

  it('cannot be an asymmetric matcher', () => {
    expectTypeError(
      () => expect(async () => {}).toEqual(expect.not.toChange(() => 1)),
      'expect.toChange() cannot wait for an async action or probe.',
    );
  });

  it("surfaces the action's own error, under .not too", async () => {
    const error = new RangeError('no seats');
    expect(() =>
      expect(() => {
        throw error;
      }).not.toChange(() => 1),
    ).toThrow(error);
    await expect(expect(() => Promise.reject(error)).not.toChange(() => 1)).rejects.toBe(error);
  });
});

it.each([
  [
    () => expect(Promise.resolve()).not.toChange(() => 1),
    'The subject of toChange() must be a function that performs the action, not [Promise].',
  ],
  [
    () => expect(() => {}).not.toChange(1),
    'The probe of toChange() must be a function that reads the value, not 1.',
  ],
  [() => going(1, 2, { add: [] }), 'Unknown toChange() key "add". Use: by, from, to, adding, removing.'],
  [() => going(1, 2, {}), 'toChange() takes one of { by }, { from, to } and { adding, removing }, not {}.'],
  [() => going(1, 2, { by: 1, to: 2 }), 'toChange() takes one of'],
  [() => going(1, 2, { by: '1' }), '"by" must be a number or a rule, not "1".'],
  [
    () => going('1', '2', { by: 1 }),
    'With "by", the result of the probe must be a number or a Date, not "1".',
  ],
  [() => going([], [1], { adding: 1 }), '"adding" must be an array of patterns or a rule, not 1.'],
  [() => going(0, 1, { adding: [1] }), 'the result of the probe must be an array or a Set, not 0.'],
  [
    () => ((counter) => expect(() => counter.bump()).not.toChange(() => counter))(new Counter()),
    'The probe gave [Counter], which hides its state',
  ],
])('refuses misuse: %s', (make, message) => expectTypeError(make, message));

describe('a probe that makes something new each time', () => {
  const map = new Map([['k', 1]]);
  it.each([
    [
      () => map.keys(),
      'a new [Map Iterator] each time. It cannot be looked into, so it would always seem to change. Spread it',
    ],
    [() => ({ n: Promise.resolve(1), size: 1 }), 'Await it in the probe.'],
    [() => new Set([{ n: Promise.resolve(1) }, { n: Promise.resolve(2) }]), 'Await it in the probe.'],
    [() => ({ size: 1, close: () => {} }), 'Return data in its place.'],
    [() => new Counter(), 'a new [Counter] each time'],
  ])('is refused: %s', (probe, message) => {
    expectTypeError(() => expect(() => {}).toChange(probe), message);
    expectTypeError(() => expect(() => {}).not.toChange(probe), message);
  });

  it('is accepted, and called twice, if its data changed', () => {
    let [n, reads] = [0, 0];
    expect(() => n++).toChange(() => (reads++, { n, keys: map.keys() }));
    expect(reads).toBe(2);
  });

  it('is not one whose result the action replaced', () => {
    const job = { done: Promise.resolve() };
    expect(() => (job.done = Promise.resolve())).toChange(() => job);
    expect(() => (job.done = Promise.resolve())).toChange(() => ({ job, keys: map.keys() }));
  });
});

describe('a result that shows no state', () => {
  const [cart, mock] = [new Counter(), runner.fn()];
  it.each([
    [() => mock, 'Return its calls, such as mock.calls.length.'],
    [() => ({ cart }), 'The probe gave { "cart": [Counter] }, which hides its state'],
    [() => [cart, { mock }], 'which hides its state'],
  ])('is refused: %s', (probe, message) =>
    expectTypeError(() => expect(() => mock(cart.bump())).not.toChange(probe), message),
  );

  const listeners = [mock, cart];
  it.each([[() => ({ cart, n: 1 })], [() => ({ cart, rows: [] })], [() => listeners], [() => going]])(
    'is not one like %s',
    (probe) => expect(() => {}).not.toChange(probe),
  );
});

it('sees a getter that the patterns name, as it was', () => {
  class Account {
    owner = 'Ada';
    #balance = 0;
    get balance() {
      return this.#balance;
    }
    pay() {
      this.#balance += 5;
    }
  }
  const account = new Account();
  const pay = () => account.pay();
  expect(pay).toChange(() => [account], {
    from: [{ owner: 'Ada', balance: 0 }],
    to: [partial({ balance: 5 })],
  });
  expect(pay).toChange(() => account, { from: { owner: 'Ada' }, to: partial({ balance: 10 }) });
  expect(failureOf(() => expect(pay).toChange(() => account, { from: partial({ balance: 15 }) }))).toContain(
    'from.balance\n  - 15\n  + 10',
  );
});

describe('private state behind a getter', () => {
  class Gauge {
    #level = 0;
    get level() {
      return this.#level;
    }
    raise() {
      this.#level++;
    }
  }

  it('is watched in a result that shows other state', () => {
    const gauges = [new Gauge()];
    expect(() => {}).not.toChange(() => gauges);
    expect(failureOf(() => expect(() => gauges[0].raise()).not.toChange(() => gauges))).toContain(
      'received[0].level\n  - 0\n  + 1',
    );
  });

  it('is not enough by itself, unless a pattern names the getter', () => {
    const [gauge, controller] = [new Gauge(), new AbortController()];
    expectTypeError(() => expect(() => gauge.raise()).not.toChange(() => gauge), 'hides its state');
    expectTypeError(() => expect(() => {}).not.toChange(() => controller.signal), 'hides its state');
    expect(() => controller.abort()).toChange(() => controller.signal, { to: partial({ aborted: true }) });
  });
});

it('refuses a generator function as the action', () => {
  expectTypeError(() => expect(function* () {}).not.toChange(() => 1), 'whose body would never run');
});

describe('a list that is changed in place', () => {
  const key = Symbol('key');
  const rowOf = (id) => ({ id, at: new Date(id), tags: [{ name: 'a' }] });
  const adding = (change, make = rowOf) => {
    const list = [0, 1, 2, 3, 4].map(make);
    const action = () => {
      change(list[1]);
      list.splice(3, 0, make(9));
    };
    return () => expect(action).toChange(() => list, { adding: [partial({ id: 9 })] });
  };

  it('passes for an element that came in its middle', () => {
    expect(adding(() => {})).not.toThrow();
  });

  it.each([
    ['a nested field', (row) => (row.tags[0].name = 'b')],
    ['a Date', (row) => row.at.setTime(7)],
    ['a symbol key', (row) => (row[key] = 1)],
    ['a field of an array', (row) => (row.tags.total = 1)],
    ['a Set', (row) => row.set.add(1), (id) => ({ id, set: new Set() })],
    [
      'the end of a large row',
      (row) => row.all[150].n++,
      (id) => ({ id, all: Array.from({ length: 151 }, () => ({ n: 0 })) }),
    ],
  ])('fails if %s of another element changed too', (_, change, make = rowOf) => {
    expect(failureOf(adding(change, make))).toMatch(/removed[^]*"id": 1/);
  });
});
