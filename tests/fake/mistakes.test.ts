import { resourceFake } from 'kobold-matchers/fake';
import { clients, useFakedServer } from './support.js';

const faked = useFakedServer();
const { start, call } = faked;
const records = { users: [{ id: 1, tags: ['x'], home: { zip: '1' }, boss: null }] };
const strictly = (options?) => start({ strict: true, records, sort: 'sort', ...options });
const statusOf = async (path) => (await call('GET', path)).status;
const accept = () => ({ status: 202 });

describe('failNext', () => {
  it('refuses a count under strict, and queues nothing', async () => {
    expect(() => strictly().failNext(503, 3)).toThrow(
      new TypeError('failNext takes one argument, got also 3; call it once for each request that must fail'),
    );
    expect(await statusOf('/users')).toBe(200);
  });

  it.each([true, false])('can be given to forEach, with strict: %s', async (strict) => {
    [503, 500].forEach(start({ strict, records }).failNext);
    for (const status of [503, 500, 200]) expect(await statusOf('/users')).toBe(status);
  });

  it.each([
    ['/userz', 404, "There is no collection 'userz'"],
    ['/users?nmae=a', 400, "The query parameter 'nmae' is not a field"],
    ['/users?sort=nmae', 400, "sort names 'nmae'"],
  ])('does not hide that strict refuses %s', async (path, status, reason) => {
    strictly().failNext(503);
    expect(await call('GET', path)).toEqual({ status, body: { error: expect.stringContaining(reason) } });
    expect(await statusOf('/users')).toBe(503);
  });

  it.each(['/search', '/users/9', '/users?sort='])('still comes first for %s', async (path) => {
    strictly().on('GET', '/search', accept).failNext(503);
    expect(await statusOf(path)).toBe(503);
  });
});

describe('on', () => {
  it.each(['{id}', '{user-id}.json', '<id>', '[id]'])('refuses the placeholder %s under strict', (part) => {
    const path = `/users/${part}`;
    expect(() => strictly().on('GET', path, accept)).toThrow(
      new TypeError(
        `on: '${part}' in '${path}' would match only that text; write a parameter as in '/users/:id'`,
      ),
    );
    expect(() => start({}).on('GET', path, accept)).not.toThrow();
  });

  it.each(['/api/v1', '/v1'])('refuses to repeat %s of the base path under strict', (part) => {
    const fake = resourceFake(`${faked.real.url}/api/v1`, { strict: true });
    expect(() => fake.on('GET', `${part}/users/:id`, accept)).toThrow(
      `on: '${part}/users/:id' repeats ${part} of the base URL; write '/users/:id'.`,
    );
  });

  it.each(['/v1/users', '/v10', '/users/%7Bid%7D', '/users/{AF2504E0-4F89-11D3}', '/projects:batch'])(
    'takes the real path %s under strict',
    async (path) => {
      strictly({ records: { 'v1/users': [] } }).on('GET', path, accept);
      expect(await statusOf(path)).toBe(202);
    },
  );

  it.each([
    ['POST', '/invoices/in_1', "on('POST', '/invoices/:id', handler)"],
    ['DELETE', '/invoices', "on('DELETE', '/invoices', handler)"],
  ])('is named in the 405 for %s %s', async (method, path, hint) => {
    start({});
    expect(await call(method, path, {})).toEqual({
      status: 405,
      body: { error: expect.stringContaining(`; to answer it, add ${hint}`) },
    });
  });
});

describe('a filter on an array or an object', () => {
  it.each([
    ['tags', 'an array'],
    ['home', 'an object'],
  ])('finds nothing by %s, which strict refuses', async (field, kind) => {
    start({ records });
    expect(await call('GET', `/users?${field}=x`)).toEqual({ status: 200, body: [] });
    strictly();
    const error =
      `The query parameter '${field}' cannot filter users: that field holds ${kind} in the record '1'. ` +
      'Answer the request with on(), or list the parameter in options.ignoreQuery';
    expect(await call('GET', `/users?${field}=x`)).toEqual({ status: 400, body: { error } });
    expect((await call('GET', '/users?boss=null')).body).toEqual(records.users);
  });
});

it('cannot sort by an array or an object under strict', async () => {
  strictly({ records, sort: 'sort' });
  const error = "sort names 'home', which cannot sort users: that field has held an array or an object";
  expect(await call('GET', '/users?sort=id,-home')).toEqual({ status: 400, body: { error } });
  expect(await statusOf('/users?sort=boss')).toBe(200);
});

it.each(Object.keys(clients))(
  'keeps a doubled slash in the base from the real service, through %s',
  async (name) => {
    const fake = start({ records });
    expect(await clients[name]('DELETE', `${faked.real.url}//v1/users/1`)).toEqual({
      status: 404,
      body: { error: '//v1/users/1 is not under /v1: it has a doubled slash' },
    });
    expect(fake.records('users')).toEqual(records.users);
  },
);

describe('a failed expect in a handler of a resourceFake', () => {
  async function afterFailure(strict) {
    const fake = start({ strict, records }).on('GET', '/users', () => expect(1).toBe(2));
    expect(await statusOf('/users')).toBe(500);
    return fake;
  }

  it('is only a 500', async () => {
    expect((await afterFailure(false)).uninstall).not.toThrow();
  });

  it('is thrown by uninstall under strict, once', async () => {
    const { uninstall } = await afterFailure(true);
    expect(uninstall).toThrow('The fake could not answer GET /v1/users: ');
    expect(globalThis[Symbol.for('kobold-matchers.fakes')]).toBeUndefined();
    expect(uninstall).not.toThrow();
  });
});
