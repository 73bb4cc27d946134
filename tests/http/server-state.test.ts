import { inspect } from 'node:util';
import { dontCare } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { accepts, failsBothWays, refuses } from '../response/support/outcomes.js';

const cycle = {};
cycle.self = cycle;
const fail = () => {
  throw new Error('no store');
};
const appWith = (descriptor) => (req, res) => {
  Object.defineProperty(req, 'session', descriptor);
  res.end('ok');
};

it.each([
  ['a cycle', { value: cycle }, 'circular'],
  ['a getter that throws', { get: fail }, 'no store'],
  ['a toJSON that throws', { value: { user: { toJSON: fail } } }, 'no store'],
])('a session with %s matters only to a test that asks for it', async (_, descriptor, cause) => {
  const response = await openSession(appWith(descriptor)).get('/', { expected: { status: 200, text: 'ok' } });
  expect(inspect({ ...response })).toContain('status: 200');
  for (const key of ['session', 'flash']) {
    await failsBothWays(response, { [key]: dontCare }, 'req.session cannot be copied as JSON');
    await failsBothWays(response, { [key]: {} }, cause);
    expect(() => response[key]).toThrow(
      `This response's ${key} cannot be read: req.session cannot be copied`,
    );
  }
});

it('keeps the fault of an exposed part to that part', async () => {
  const expose = () => ({ session: new Map(), flash: { notice: ['Hi'] } });
  const response = await openSession(appWith({}), { expose }).get('/');
  await accepts(response, { status: 200, flash: { notice: ['Hi'] } });
  await failsBothWays(response, { session: {} }, 'the exposed session cannot be written as JSON: a Map');
});

it.each([
  ['req.session', undefined],
  ['an exposed session', (req) => ({ session: req.session })],
])('keeps a bigint in %s', async (_, expose) => {
  const session = { id: 1n, ids: [-(2n ** 70n)], count: 1, text: '1' };
  const response = await openSession(appWith({ value: session }), { expose }).get('/');
  await accepts(response, { session });
  expect(await refuses(response, { session: { ...session, id: 2n } })).toContain('session.id');
  expect(response.session).toEqual(session);
});
