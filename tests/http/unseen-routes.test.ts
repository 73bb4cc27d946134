import { mock } from 'node:test';
import express5 from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { methodOverride } from 'hono/method-override';
import { dontCare } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import sinon from 'sinon';
import { accepts, failsBothWays, refuses } from '../response/support/outcomes.js';

const noRoute = { route: dontCare.absent() };

describe.each(['app', 'server'])('the route in Fastify, given the %s', (given) => {
  const app = Fastify();
  app.addHook('onRequest', async ({ query }, reply) => query.early && reply.code(Number(query.early)).send());
  app.get(
    '/users/:id',
    { schema: { params: { type: 'object', properties: { id: { type: 'integer' } } } } },
    () => 'ok',
  );
  const get = async (path) => openSession(given === 'app' ? app : (await app.ready()).server).get(path);

  it.each([
    ['/users/7?early=404', 404, '7'],
    ['/users/7?early=401', 401, '7'],
    ['/users/seven', 400, 'seven'],
  ])('is known for %s, whose handler never ran', async (path, status, id) => {
    const response = await get(path);
    await accepts(response, { status, route: { path: '/users/:id', params: { id } } });
    await refuses(response, noRoute);
  });

  it('is absent for an unmatched path', async () => {
    await accepts(await get('/other'), noRoute);
  });
});

describe('the route in Hono, behind a fetch that awaits first', () => {
  function wrapped(passOn) {
    const app = new Hono()
      .use('/open', async (c, next) => (c.req.query('on') ? next() : c.text('open')))
      .get('/users/:id', (c) => c.text('ok'));
    const { fetch } = app;
    app.fetch = async (...args) => (await new Promise(setImmediate), fetch(...passOn(...args)));
    return openSession(app);
  }

  it.each([
    ['the request', (request) => [request]],
    ['the second argument', (request, env) => [new Request(request), env]],
  ])('is known for each request, if that passes on %s', async (_, passOn) => {
    const user = wrapped(passOn);
    const all = await Promise.all(['/users/1', '/users/2', '/other', '/open'].map((path) => user.get(path)));
    await accepts(all[0], { route: { params: { id: '1' } } });
    await accepts(all[1], { route: { params: { id: '2' } } });
    await accepts(all[2], noRoute);
    await accepts(all[3], noRoute);
  });

  it('cannot be judged if it passes on neither', async () => {
    const response = await wrapped((request) => [new Request(request)]).get('/users/1');
    await failsBothWays(response, noRoute, 'passes on neither the request nor the second argument');
  });
});

it('follows a request that Hono routes twice, but not one that a route sends', async () => {
  const app = new Hono();
  app
    .use(methodOverride({ app, query: 'as' }))
    .delete('/users/:id', (c) => c.text('gone'))
    .get('/forward', (c) => app.request('/users/1', { method: 'DELETE' }, c.env));
  const user = openSession(app);
  await accepts(await user.post('/users/1?as=DELETE'), { route: { path: '/users/:id' } });
  await accepts(await user.get('/forward'), { text: 'gone', route: { path: '/forward' } });
});

it('does not take a route of Express behind Fastify for none', async () => {
  const inner = express5().get('/users', (_req, res) => res.end());
  const app = Fastify().addHook('onRequest', (request, reply) => void inner(request.raw, reply.hijack().raw));
  await failsBothWays(
    await openSession(app).get('/users'),
    noRoute,
    'handed the request to a route of Express',
  );
});

describe.each([
  ['Express 4', express4],
  ['Express 5', express5],
])('%s', (_, express) => {
  it('has no req.route before a route has matched', async () => {
    const seen = [];
    const app = express()
      .use((req, _res, next) => (seen.push('route' in req), next()))
      .get('/', (req, res) => (seen.push('route' in req), res.end()));
    await accepts(await openSession(app).get('/'), { route: { path: '/' } });
    expect(seen).toEqual([false, true]);
  });

  it('does not take a route that app.param() stopped for none', async () => {
    const app = express()
      .param('id', (_req, res) => res.sendStatus(404))
      .get('/users/:id', (_req, res) => res.end());
    await failsBothWays(await openSession(app).get('/users/7'), noRoute, 'the route /users/:id matched');
  });

  const send = function (name) {
    this.send(`stub of ${name}`);
  };

  it.each([
    ['sinon', (res) => sinon.stub(res, 'render').callsFake(send), (stub) => stub.callCount],
    ['node:test', (res) => mock.method(res, 'render', send), (stub) => stub.mock.callCount()],
  ])('lets %s stub res.render in a middleware', async (_, replace, countOf) => {
    let stub;
    const app = express()
      .use((_req, res, next) => ((stub = replace(res)), next()))
      .get('/', (_req, res) => res.render('home', { a: 1 }));
    await accepts(await openSession(app).get('/'), { text: 'stub of home', view: { name: 'home' } });
    expect(countOf(stub)).toBe(1);
  });

  it('does not take a view for none, where the handler stubbed res.render itself', async () => {
    const app = express().get('/', (_req, res) => Object.assign(res, { render: send }).render('home'));
    await failsBothWays(
      await openSession(app).get('/'),
      { view: dontCare.absent() },
      'had itself replaced res.render',
    );
  });
});
