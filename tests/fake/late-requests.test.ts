import { once } from 'node:events';
import http from 'node:http';
import { clients, gate, useFakedServer } from './support.js';

const faked = useFakedServer();
const { start, call } = faked;
const users = [{ id: 1 }];
let fake;
beforeEach(() => {
  fake = start({ records: { users } });
});

/** Sends a POST whose handler does `late` only after a reset, and gives the answer. */
async function acrossReset(late, send = clients.fetch) {
  const [entered, reset] = [gate(), gate()];
  fake.on('POST', '/users', async () => {
    entered.open();
    await reset.opened;
    return late();
  });
  const response = send('POST', `${faked.base}/users`, { name: 'late' });
  await entered.opened;
  fake.reset();
  fake.store('users').insert({ id: 'new' });
  reset.open();
  return response;
}

async function expectUntouched() {
  expect(fake.requests).toEqual([]);
  expect(await call('GET', '/users')).toEqual({ status: 200, body: [...users, { id: 'new' }] });
}

describe('a request from before a reset', () => {
  it.each(Object.keys(clients))(
    'falls through to the records that it started with, from %s',
    async (name) => {
      expect(await acrossReset(() => {}, clients[name])).toEqual({
        status: 201,
        body: { id: 2, name: 'late' },
      });
      await expectUntouched();
    },
  );

  it.each([
    ['insert', () => fake.store('users').insert({})],
    ['update', () => fake.store('users').update(1, { name: 'late' })],
    ['remove', () => fake.store('users').remove(1)],
    ['on', () => fake.on('GET', '/users', () => ({ status: 500 }))],
    ['failNext', () => fake.failNext(500)],
    ['reset', () => fake.reset()],
    ['a request', () => call('DELETE', '/users/1')],
  ])('changes nothing by %s in its handler', async (_name, change) => {
    const response = await acrossReset(async () => {
      await change();
      return { status: 202 };
    });
    expect(response.status).toBe(202);
    await expectUntouched();
  });

  it('changes nothing by work that its handler left running', async () => {
    const reset = gate();
    let work;
    fake.on('POST', '/jobs', () => {
      work = reset.opened.then(() => fake.store('users').remove(1));
      return { status: 202 };
    });
    await call('POST', '/jobs', {});
    fake.reset();
    reset.open();
    await work;
    expect(fake.records('users')).toEqual(users);
  });

  it.each(['intercepted', 'sent to listen()'])('changes nothing if its body ends later, %s', async (way) => {
    const server = await fake.listen();
    const request = http.request(`${way === 'intercepted' ? faked.base : server.url}/users`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', expect: '100-continue' },
    });
    await once(request, 'continue');
    fake.reset();
    fake.store('users').insert({ id: 'new' });
    const [response] = await once(request.end('{}'), 'response');
    await server.close();
    expect(response.statusCode).toBe(201);
    await expectUntouched();
  });

  it('goes on in the new records if its own handler made the reset', async () => {
    fake.on('POST', '/users', () => {
      fake.reset();
      fake.store('users').remove(1);
    });
    await call('POST', '/users', {});
    expect(fake.records('users')).toEqual([{ id: 2 }]);
  });
});
