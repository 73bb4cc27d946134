import { createServer } from 'node:http';
import express from 'express';
import express4 from 'express4';
import { capture, dontCare } from 'kobold-matchers';
import { html } from 'kobold-matchers/html';
import { assertRequest, openSession } from 'kobold-matchers/http';
import { messageOf } from '../response/support/outcomes.js';
import { expose, expressApp, fastifyApp, honoApp, koaApp } from './support/apps.js';

describe.each([
  ['Express', expressApp, {}],
  ['a node:http server around Express', () => createServer(expressApp()), {}],
  ['Koa', koaApp, { expose }],
  ['Fastify', fastifyApp, { expose }],
  ['Hono', honoApp, { expose }],
])('a session of %s', (_, makeApp, options) => {
  const app = makeApp();

  it('logs in, follows the redirect and reads the flash', async () => {
    const user = openSession(app, options);
    await user.get('/home', { expected: { status: 'unauthorized' } });
    const expected = { redirectTo: '/home', flash: { notice: ['Welcome'] }, session: { user: 'ada' } };
    const login = await user.post('/login', { form: { name: 'ada' }, expected });
    expect(await user.followRedirect()).toMatchResponse({
      status: 'success',
      body: html({ h1: 'Home of ada', p: 'Welcome' }),
      flash: {},
    });
    await user.get('/home', { expected: { body: html({ p: false }) } });
    expect([login.flash, login.session]).toEqual([{ notice: ['Welcome'] }, { user: 'ada' }]);
  });

  it('rejects with the report when the response differs', async () => {
    const request = openSession(app, options).post('/login', {
      form: { name: 'ada' },
      expected: { flash: { notice: ['Bye'] } },
    });
    expect(await messageOf(request)).toBe(
      'POST http://127.0.0.1:PORT/login answered 302\n\n1 difference (- expected, + received)\n\nflash.notice[0]\n  - "Bye"\n  + "Welcome"',
    );
  });

  it('uploads a file', async () => {
    const body = new FormData();
    body.set('title', 'Café');
    body.set('file', new Blob([Uint8Array.of(0, 255, 13, 10)]), 'a.bin');
    const response = await openSession(app).post('/upload', { body });
    expect(response.body).toEqual({ title: 'Café', name: 'a.bin', bytes: [0, 255, 13, 10] });
  });

  it('keeps users apart, who all come at once to one port', async () => {
    const names = Array.from({ length: 12 }, (_, index) => `user${index}`);
    const homes = await Promise.all(
      names.map((name) =>
        openSession(app, options).post('/login', { form: { name }, followRedirects: true }),
      ),
    );
    expect(homes.map(({ session }) => session.user)).toEqual(names);
    expect(homes.map(({ text }) => /Home of (\w+)/.exec(text)[1])).toEqual(names);
    expect(new Set(homes.map(({ url }) => url)).size).toBe(1);
  });

  it('is not needed for assertRequest, which keeps no cookies', async () => {
    const user = capture(dontCare.string());
    await assertRequest(app, {
      ...options,
      method: 'POST',
      path: '/login',
      form: { name: 'ada' },
      expected: { session: { user } },
    });
    expect(user.value).toBe('ada');
    const message = await messageOf(
      assertRequest(app, { method: 'get', path: '/home', expected: { status: 200 } }),
    );
    expect(message).toContain('GET http://127.0.0.1:PORT/home answered 401');
  });
});

it('has an empty session, and no cookie, after logging out of Express', async () => {
  const user = openSession(expressApp());
  await user.post('/login', { form: { name: 'ada' } });
  expect(user.cookies.get('connect.sid')).toMatch(/^s:/);
  await user.post('/logout', { expected: { session: {}, flash: {} } });
  expect(user.cookies.all()).toEqual({});
});

it('says that an app exposes no flash', async () => {
  const request = openSession(koaApp()).get('/home', { expected: { flash: {} } });
  expect(await messageOf(request)).toContain('This response carries no flash');
});

describe.each([
  ['5', express],
  ['4', express4],
])('Express %s', (_, makeApp) => {
  it("serves with the app's own prototypes, those of a mounted app, and ones that were replaced later", async () => {
    const [app, inner] = [makeApp(), makeApp()];
    app.request.origin = 'outer';
    inner.request.origin = 'inner';
    const answer = (req, res) => res.json([req.origin, req.path, req.query.a, res.req === req]);
    app.use('/in', inner.get('/x', answer)).use(answer);
    const user = openSession(app);
    await user.get('/x?a=1', { expected: { body: ['outer', '/x', '1', true] } });
    await user.get('/in/x?a=2', { expected: { body: ['inner', '/x', '2', true] } });
    await user.get('/in/y?a=3', { expected: { body: ['outer', '/in/y', '3', true] } });
    app.request = Object.create(app.request, { origin: { value: 'later' } });
    await user.get('/x?a=4', { expected: { body: ['later', '/x', '4', true] } });
  });
});
