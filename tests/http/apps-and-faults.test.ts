import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import Fastify from 'fastify';
import { resourceFake } from 'kobold-matchers/fake';
import { openSession } from 'kobold-matchers/http';
import { errorOf, messageOf } from '../response/support/outcomes.js';
import { listener, useServer } from '../response/support/server.js';
import { echo, expressApp } from './support/apps.js';

describe('the app', () => {
  const remote = useServer(echo);
  const listening = useServer(expressApp());

  it('may be a base URL, with a path and credentials', async () => {
    const response = await openSession(`${remote.url.replace('//', '//ada:p%40ss@')}/api/`).get('/users');
    expect(response.url).toBe(`${remote.url}/api/users`);
    expect(response.body.headers.authorization).toBe(`Basic ${btoa('ada:p@ss')}`);
  });

  it('may be the URL of an installed fake, which answers in place of the server', async () => {
    const fake = resourceFake(remote.url, { records: { users: [{ id: 1 }] } });
    await fake.install();
    try {
      expect((await openSession(remote.url).get('/users')).body).toEqual([{ id: 1 }]);
    } finally {
      await fake.uninstall();
    }
  });

  it('may be a server that listens, which is used where it is and left as it was', async () => {
    const user = openSession(listening.server);
    const response = await user.post('/login', {
      form: { name: 'ada' },
      expected: { session: { user: 'ada' } },
    });
    await user.close();
    expect(response.url).toBe(`${listening.url}/login`);
    expect([listening.server.listening, listening.server.listenerCount('request')]).toEqual([true, 1]);
  });

  it('may be a server that does not, which is not made to', async () => {
    const server = createServer(echo);
    await openSession(server).get('/', { expected: { status: 200 } });
    expect(server.listening).toBe(false);
  });

  it('may be a fetch handler', async () => {
    const handler = async (request) =>
      new Response(`${request.method} ${new URL(request.url).pathname} ${await request.text()}`, {
        headers: [
          ['set-cookie', 'a=1'],
          ['set-cookie', 'b=2'],
        ],
      });
    const long = 'x'.repeat(300_000);
    for (const app of [handler, { fetch: handler }]) {
      const response = await openSession(app).put('/a', { body: long });
      expect(response).toMatchResponse({ body: `PUT /a ${long}`, cookies: { a: '1', b: '2' } });
    }
  });

  it('may not be an HTTP/2 server', () => {
    expect(() => openSession(createHttp2Server())).toThrow('Give its request listener');
  });

  it('answers 50 requests at once on one session', async () => {
    const user = openSession(echo);
    const paths = Array.from({ length: 50 }, (_, index) => `/${index}`);
    for (let round = 0; round < 2; round++)
      expect((await Promise.all(paths.map((path) => user.get(path)))).map(({ body }) => body.url)).toEqual(
        paths,
      );
  });

  it('may close the connection after each response', async () => {
    const user = openSession((req, res) => res.setHeader('connection', 'close').end('hi'));
    for (let round = 0; round < 3; round++) expect((await user.get('/')).text).toBe('hi');
  });
});

describe('close()', () => {
  it('waits for requests, and frees the port once the last session of the app has closed', async () => {
    const app = (req, res) => echo(req, res);
    const [first, second] = [openSession(app), openSession(app)];
    const request = first.get('/');
    await Promise.all([first.close(), first.close()]);
    const { url } = await request;
    expect(await messageOf(first.get('/'))).toContain('This session has been closed');
    expect((await second.get('/')).url).toBe(url);
    await second.close();
    expect(await messageOf(openSession(url).get('/'))).toContain('refused');
    await openSession(app).get('/', { expected: { status: 200 } });
  });
});

describe('a fault names the method and URL', () => {
  it('of a refused connection, without its password', async () => {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address();
    await once(server.close(), 'close');
    const error = await errorOf(openSession(`http://ada:secret@127.0.0.1:${port}`).post('/users'));
    expect(error.message).toBe(
      `POST http://127.0.0.1:${port}/users failed: the connection was refused (ECONNREFUSED).`,
    );
    expect(error.cause.code).toBe('ECONNREFUSED');
  });

  it('of a timeout, after which the session still works', async () => {
    const user = openSession((req, res) => req.url === '/' && res.end(), { timeout: 30 });
    expect(await messageOf(user.get('/slow'))).toBe(
      'GET http://127.0.0.1:PORT/slow failed: timed out, with no response after 30 ms (the option "timeout").',
    );
    await user.get('/', { timeout: 10_000, expected: { status: 200 } });
  });

  it('of a body that never ends, or breaks off', async () => {
    const user = openSession(listener);
    expect(await messageOf(user.get('/events', { compareOptions: { bodyTimeout: 30 } }))).toContain(
      'GET http://127.0.0.1:PORT/events failed: the body did not end within bodyTimeout (30 ms)',
    );
    expect(await messageOf(user.get('/cut'))).toContain('/cut failed: the body broke off after 6 bytes');
  });

  const boom = new Error('boom');
  const fail = () => {
    throw boom;
  };

  it.each([
    ['a listener that throws', (req, res) => fail(req, res), {}, 'the app failed: boom'],
    ['a fetch handler that rejects', async () => fail(), {}, 'the app failed: boom'],
    [
      'a plugin that does not load',
      Fastify().register(async () => fail()),
      {},
      'the app did not start: boom',
    ],
    ['an expose that throws', echo, { expose: fail }, 'the option "expose" threw: boom'],
  ])('of %s', async (_, app, options, text) => {
    const error = await errorOf(openSession(app, options).get('/x'));
    expect(error.message).toMatch(/^GET \S*\/x failed: /);
    expect(error.message).toContain(text);
    expect(error.cause).toBe(boom);
  });

  it('of a function that was taken for the wrong kind', async () => {
    expect(await messageOf(openSession(() => {}).get('/'))).toContain(
      'must return a Response, not undefined',
    );
    expect(await messageOf(openSession((request, env) => new Response(env)).get('/'))).toContain(
      'as { fetch: handler }',
    );
  });
});
