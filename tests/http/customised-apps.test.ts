import express5 from 'express';
import express4 from 'express4';
import { Hono } from 'hono';
import { dontCare } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { accepts, refuses } from '../response/support/outcomes.js';

// What an app changes for itself must not be taken for a change in its framework.

const noRoute = { route: dontCare.absent() };

describe.each([
  ['Express 4', express4],
  ['Express 5', express5],
])('%s', (_, express) => {
  class View {
    path = 'home';
    render(_locals, done) {
      done(null, 'page');
    }
  }
  function render(name) {
    this.app.render(name, {}, (_error, page) => this.send(page));
  }

  it.each([
    ['its prototype for responses', (app) => (app.response.render = render)],
    ['a middleware', (app) => app.use((_req, res, next) => ((res.render = render), next()))],
  ])('has a view where %s calls app.render itself', async (_, customise) => {
    const app = express().set('view', View);
    customise(app);
    app.get('/', (_req, res) => res.render('home'));
    const response = await openSession(app).get('/');
    await accepts(response, { text: 'page', view: { name: 'home' } });
    await refuses(response, { view: dontCare.absent() });
  });

  it('has a view after rendering a mail without the response', async () => {
    const app = express().set('view', View);
    app.get('/', (req, res) => req.app.render('mail', () => res.render('home')));
    await accepts(await openSession(app).get('/'), { view: { name: 'home' } });
  });

  it('has a view where res.locals is a new object each time', async () => {
    const app = express().set('view', View);
    app.get('/', (_req, res) => Object.defineProperty(res, 'locals', { get: () => ({}) }).render('home'));
    await accepts(await openSession(app).get('/'), { view: { name: 'home' } });
  });

  it('has the route of a handler that puts a copy in req.route', async () => {
    const app = express().get(
      '/',
      (req, res) => ((req.route = JSON.parse(JSON.stringify(req.route))), res.end()),
    );
    await accepts(await openSession(app).get('/'), { route: { path: '/' } });
  });

  it.each([{ path: '/own' }, { all() {} }])(
    'has no route where a middleware keeps %o in req.route',
    async (own) => {
      const app = express().use((req, res) => ((req.route = own), res.end()));
      await accepts(await openSession(app).get('/'), noRoute);
    },
  );
});

it('has no route where a subclass of Hono answers before its router, and makes no other instance of it', async () => {
  let instances = 0;
  class Closed extends Hono {
    number = ++instances;
    fetch = () => new Response('closed');
  }
  const response = await openSession(new Closed().get('/', (c) => c.text('open'))).get('/');
  await accepts(response, { text: 'closed', ...noRoute });
  await refuses(response, { route: { path: '/' } });
  expect(instances).toBe(1);
});
