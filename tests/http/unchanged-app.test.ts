import { createServer } from 'node:http';
import express5 from 'express';
import express4 from 'express4';
import { dontCare } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { accepts, failsBothWays } from '../response/support/outcomes.js';

class View {
  constructor(name) {
    if (name === 'broken') throw new Error('no engine');
    this.path = name === 'lost' ? undefined : name;
    this.root = 'views';
  }
  render(locals, done) {
    done(null, `<${this.path}>${locals.body ?? locals.n ?? ''}`);
  }
}

describe.each([
  ['5', express5],
  ['4', express4],
])('Express %s', (_, express) => {
  const newApp = () => express().set('view', View).set('env', 'test');
  const get = (app, path = '/') => openSession(app).get(path);
  const route = { path: '/users/:id', params: { id: '7' } };

  describe('while its route is watched', () => {
    it('has route and baseUrl among the keys of a request, once they are set', async () => {
      const before = [];
      const users = express.Router().get('/:id', (req, res) => {
        const copy = { ...req };
        Object.create(req).route = 'other';
        res.json([copy.route.path, copy.baseUrl, req.route.path]);
      });
      const app = newApp().use((req, _res, next) => next(void before.push(...Object.keys(req))));
      await accepts(await get(app.use('/users', users), '/users/7'), {
        body: ['/:id', '/users', '/:id'],
        route,
      });
      expect(before).not.toContain('route');
    });

    it("calls the accessors of the app's request", async () => {
      const app = newApp().get('/users/:id', (req, res) => res.json(req.route.label));
      Object.defineProperty(app.request, 'route', {
        get() {
          return this.labelled;
        },
        set(given) {
          this.labelled = { label: `GET ${given.path}` };
        },
      });
      await accepts(await get(app, '/users/7'), { body: 'GET /users/:id', route });
    });

    it.each(['route', 'baseUrl'])('cannot be judged once middleware redefines req.%s', async (key) => {
      const app = newApp()
        .use((req, _res, next) => {
          Object.defineProperty(req, key, { value: req[key], writable: true });
          next();
        })
        .get('/users/:id', (_req, res) => res.end());
      const response = await get(app, '/users/7');
      for (const expected of [route, dontCare.absent()])
        await failsBothWays(response, { route: expected }, `the app redefined or deleted req.${key}`);
    });

    it.each([
      ['checkContinue', '100-continue'],
      ['checkExpectation', 'other'],
    ])("may be handed a request from '%s'", async (event, expectation) => {
      const app = newApp().post('/users/:id', (_req, res) => res.render('page'));
      const user = openSession(createServer(app).on(event, app), { headers: { expect: expectation } });
      await accepts(await user.post('/users/7', { json: {} }), { route, view: { name: 'page' } });
    });
  });

  describe('while its views are watched', () => {
    const page = (_req, res) => res.render('page', { n: 1 });
    const view = { name: 'page', locals: { n: 1 } };
    const { render } = express.response;

    it.each([
      ['by hand', (res, body) => res.send(`<layout>${body}`)],
      ["with Express's render", (res, body) => render.call(res, 'layout', { body })],
      ['with its own render', (res, body) => res.render('layout', { body }, (_, all) => res.send(all))],
    ])('lets a default callback add a layout %s', async (_, addLayout) => {
      const app = newApp().get('/', page);
      app.response.render = function (name, locals, done) {
        render.call(this, name, locals, done ?? ((_error, body) => addLayout(this, body)));
      };
      await accepts(await get(app), { text: '<layout><page>1', view });
    });

    it('gives an override the arguments of the call, and no others', async () => {
      const [calls, locals, done] = [[], {}, () => {}];
      const app = newApp().get('/', (_req, res) => {
        res.render('a');
        res.render('b', done);
        res.render('page', locals, done);
        res.end();
      });
      app.response.render = (...args) => calls.push(args);
      await accepts(await get(app), { view: { name: 'page' } });
      expect(calls).toStrictEqual([['a'], ['b', done], ['page', locals, done]]);
    });

    it("sees a direct call of Express's render, also in a mounted app", async () => {
      const direct = (req, res) => render.call(res, req.query.name ?? 'page', { n: 1 });
      const app = newApp().use('/inner', newApp().use(direct)).get('/', direct);
      for (const path of ['/', '/inner']) await accepts(await get(app, path), { text: '<page>1', view });
      for (const path of ['/?name=lost', '/?name=broken'])
        await accepts(await get(app, path), { status: 500, view: dontCare.absent() });
    });

    it("counts the view that the app's own callback renders, and none that the app renders for itself", async () => {
      const app = newApp()
        .get('/', (req, res) => res.render('mail', () => page(req, res)))
        .get('/direct', (_req, res) => res.render('mail', () => render.call(res, 'page', { n: 1 })))
        .get('/mail', (req, res) => req.app.render('mail', {}, () => res.end()));
      for (const path of ['/', '/direct']) await accepts(await get(app, path), { view });
      await accepts(await get(app, '/mail'), { view: dontCare.absent() });
    });

    it('keeps a spy on app.render a spy', async () => {
      const app = newApp().get('/', page);
      const original = app.render;
      const spy = (...args) => (spy.calls++, original.apply(app, args));
      app.render = Object.assign(spy, { calls: 0 });
      await accepts(await get(app), { view });
      expect(app.render.calls).toBe(1);
    });

    it.each(['app', 'res', 'call'])('runs a getter among the locals of the %s once', async (where) => {
      let reads = 0;
      const app = newApp().get('/', (_req, res) => {
        const locals = { app: app.locals, res: res.locals, call: {} };
        Object.defineProperty(locals[where], 'n', { enumerable: true, get: () => ++reads });
        res.render('page', locals.call);
      });
      const before = View.prototype.render;
      await accepts(await get(app), { text: '<page>1', view });
      expect([reads, View.prototype.render]).toEqual([1, before]);
    });

    it('does not guess a getter that no template was given', async () => {
      const app = newApp().get('/', page);
      Object.defineProperty(app.locals, 'user', { enumerable: true, get: () => 'ada' });
      app.response.render = function () {
        this.end();
      };
      const response = await get(app);
      await accepts(response, { view: { name: 'page' } });
      await failsBothWays(response, { view }, 'the local "user" has a getter');
    });

    it('shows nothing that Express left in locals which are used again', async () => {
      const locals = { n: 1 };
      const app = newApp().get('/', (_req, res) => res.render('page', locals));
      for (const response of [await get(app), await get(app)]) await accepts(response, { view });
    });
  });
});
