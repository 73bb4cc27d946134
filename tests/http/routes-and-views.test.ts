import { createServer } from 'node:http';
import express5 from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { capture, dontCare, partial } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { accepts, failsBothWays, isMisuse, refuses } from '../response/support/outcomes.js';

const fail = () => {
  throw new Error('no');
};
function expressApp(express) {
  const users = express
    .Router()
    .get('/users/me', (_req, _res, next) => next())
    .get('/users/:id', (_req, res) => res.json({ id: 7 }))
    .get('/fails', fail)
    .get('/passes', (_req, _res, next) => next('route'));
  return express()
    .set('env', 'test')
    .use('/:any', (_req, _res, next) => next())
    .use('/api', express().use('/orgs/:org', users));
}
const apps = {
  'Express 5': () => expressApp(express5),
  'Express 4': () => expressApp(express4),
  'Express in a server': () => createServer(expressApp(express5)),
  Fastify: () =>
    Fastify().register(
      async (users) => void users.get('/users/:id', async () => ({ id: 7 })).get('/fails', fail),
      { prefix: '/api/orgs/:org' },
    ),
  Hono: () => {
    const users = new Hono()
      .get('/users/me', (_, next) => next())
      .get('/users/:id', (c) => c.json({ id: 7 }))
      .get('/fails', fail)
      .get('/passes', (_, next) => next())
      .onError((_, c) => c.text('no', 500));
    return new Hono().use((_, next) => next()).route('/api/orgs/:org', users);
  },
};

describe.each(Object.keys(apps))('the route in %s', (name) => {
  const user = openSession(apps[name]());
  const path = '/api/orgs/:org/users/:id';

  it('has its mount points and their parameters', async () => {
    const [one, other] = await Promise.all(
      ['a%20b/users/7', 'c/users/me'].map((end) => user.get(`/api/orgs/${end}`)),
    );
    const id = capture(dontCare.number());
    await accepts(one, { route: { path, params: { org: 'a b', id } }, body: { id } });
    await accepts(other, { route: { path, params: { org: 'c', id: 'me' } } });
    expect(await refuses(one, { route: { path: '/users/:id' } })).toContain(
      `route.path\n  - "/users/:id"\n  + "${path}"`,
    );
    expect(await refuses(one, { route: { params: partial({ id: '8' }) } })).toContain('route.params.id');
  });

  it('is the one that failed', async () => {
    await accepts(await user.get('/api/orgs/a/fails'), {
      status: 500,
      route: { path: '/api/orgs/:org/fails', params: { org: 'a' } },
    });
  });

  it.each(['/nowhere', '/api/orgs/a/passes'])('is absent for %s', async (url) => {
    const response = await user.get(url);
    await accepts(response, { status: 404, route: dontCare.absent() });
    expect(await refuses(response, { route: { path: /./ } })).toContain(
      'route: no route handled the request',
    );
  });
});

it('does not guess a route', async () => {
  const twice = await openSession(expressApp(express5)).get('/api/orgs/orgs/users/1');
  await failsBothWays(twice, { route: { path: /./ } }, '/api/orgs/orgs fits several');
  await accepts(twice, { route: { params: { org: 'orgs', id: '1' } } });
});

it('refuses a route or view that cannot be known, or checks nothing', async () => {
  const response = await openSession((_req, res) => res.end()).get('/');
  isMisuse(
    response,
    { route: { path: '/' } },
    'This response carries no route. Only a response of openSession() from an Express, Fastify or Hono app',
  );
  isMisuse(new Response(), { view: { name: 'a' } }, 'This response carries no view');
  isMisuse(response, { route: {} }, 'would check nothing');
  isMisuse(response, { view: { template: 'a' } }, '"template"');
});

describe.each([
  ['5', express5],
  ['4', express4],
])('the view in Express %s', (_, express) => {
  class View {
    constructor(name) {
      this.path = name === 'lost' ? undefined : name;
      this.root = 'views';
    }
    render(locals, done) {
      done(null, `<${this.path}>${locals.body ?? locals.user}`);
    }
  }
  const app = express().set('view', View).set('env', 'test');
  app.locals.site = 'shop';
  app.use('/layout', (_req, res, next) => {
    const { render } = res;
    res.render = (name, locals) =>
      render.call(res, name, locals, (_error, body) => render.call(res, 'layout', { body }));
    next();
  });
  app.get('/json', (_req, res) => res.json(1));
  app.get('/:name', (req, res) => {
    res.locals.theme = 'dark';
    res.render(req.params.name === 'lost' ? 'lost' : 'users/show', { user: 'ada' });
  });
  const user = openSession(app);
  const view = { name: 'users/show', locals: { site: 'shop', theme: 'dark', user: 'ada' } };

  it('has its name and all that the template sees', async () => {
    const response = await user.get('/plain');
    await accepts(response, { view, text: '<users/show>ada' });
    expect(await refuses(response, { view: { locals: partial({ user: 'bob' }) } })).toContain(
      'view.locals.user\n  - "bob"\n  + "ada"',
    );
    await accepts(await user.get('/layout'), { view, text: '<layout><users/show>ada' });
  });

  it.each(['/json', '/lost'])('is absent for %s', async (path) => {
    const response = await user.get(path);
    await accepts(response, { view: dontCare.absent() });
    expect(await refuses(response, { view: { name: 'lost' } })).toContain('view: no view was rendered');
  });
});
