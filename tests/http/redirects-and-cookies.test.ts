import { openSession } from 'kobold-matchers/http';
import { messageOf } from '../response/support/outcomes.js';
import { useServer } from '../response/support/server.js';
import { echo } from './support/apps.js';

const other = useServer(echo);
const cookieAt = async (user, path, options?) => (await user.get(path, options)).body.headers.cookie;

describe('redirects', () => {
  it('are followed only when asked, one at a time or all', async () => {
    const user = openSession(echo);
    const query = { to: '/second?to=/third' };
    expect((await user.get('/', { query })).status).toBe(302);
    expect((await user.followRedirect({ expected: { redirectTo: '/third' } })).status).toBe(302);
    expect((await user.get('/', { query, followRedirects: true })).url).toMatch(/\/third$/);
  });

  it.each([
    [301, 'post', 'GET'],
    [302, 'post', 'GET'],
    [302, 'put', 'PUT'],
    [303, 'put', 'GET'],
    [307, 'post', 'POST'],
    [308, 'patch', 'PATCH'],
  ])('a %i after %s goes on with %s', async (status, first, method) => {
    const { body } = await openSession(echo)[first]('/', {
      query: { status, to: '/next' },
      json: 1,
      followRedirects: true,
    });
    const rest = method === 'GET' ? ['', undefined] : ['1', 'application/json'];
    expect([body.method, body.body, body.headers['content-type']]).toEqual([method, ...rest]);
  });

  it('carry no credentials to another origin, and pick up only those of the session on the way back', async () => {
    const user = openSession(echo, {
      headers: { authorization: 'Bearer a', 'x-api-key': 'b', accept: 'text/html' },
    });
    const { url: home } = await user.get('/', { query: { set: 'sid=c' } });
    const to = `${other.url}/?set=theirs%3D1&to=${new URL(home).origin}/back`;
    await user.get('/', { query: { to }, headers: { cookie: 'extra=d', 'proxy-authorization': 'e' } });
    const away = await user.followRedirect();
    expect(Object.keys(away.body.headers).sort()).toEqual(['accept', 'connection', 'host']);
    const { headers } = (await user.followRedirect()).body;
    expect([headers.authorization, headers.cookie, headers['proxy-authorization']]).toEqual([
      'Bearer a',
      'sid=c',
      undefined,
    ]);
  });

  it('to the name in a Host header stay with the app', async () => {
    const user = openSession(echo, { headers: { host: 'shop.localhost' } });
    const query = { to: 'http://shop.localhost/home', set: 'sid=1' };
    await user.get('/', { query, expected: { redirectTo: '/home' } });
    expect((await user.followRedirect()).body).toMatchObject({
      url: '/home',
      headers: { host: 'shop.localhost', cookie: 'sid=1' },
    });
    expect(user.cookies.get('sid')).toBe('1');
  });

  it('keep a Location in UTF-8 as it was sent', async () => {
    const to = Buffer.from('/café').toString('latin1');
    const app = (req, res) => (req.url === '/' ? res.writeHead(302, { location: to }).end() : echo(req, res));
    expect((await openSession(app).get('/', { followRedirects: true })).body.url).toBe('/caf%C3%A9');
  });

  it('in a loop name the request and the loop', async () => {
    const app = (req, res) => res.writeHead(302, { location: req.url === '/a' ? '/b' : '/a' }).end();
    expect(
      (await messageOf(openSession(app).post('/start', { followRedirects: true }))).replaceAll(
        'http://127.0.0.1:PORT',
        '',
      ),
    ).toBe('POST /start failed: a redirect loop: /a -> /b -> /a. Gave up after 20 redirects.');
  });

  it('that cannot be followed say why', async () => {
    const user = openSession(echo);
    expect(await messageOf(user.followRedirect())).toContain('has had no response yet');
    await user.get('/');
    expect(await messageOf(user.followRedirect())).toBe(
      'There is no redirect to follow: GET http://127.0.0.1:PORT/ answered 200.',
    );
    await user.get('/?status=302');
    expect(await messageOf(user.followRedirect())).toContain('answered 302 without a Location');
    await user.get('/?to=app://done');
    expect(await messageOf(user.followRedirect())).toContain(
      'it redirects to "app://done", which is not an HTTP URL',
    );
  });
});

describe('cookies', () => {
  it('that are Secure come back on loopback, from a 302 too', async () => {
    const query = {
      to: '/home',
      set: ['sid=1; Secure', '__Host-a=2; Secure; Path=/', 'ip=3; Domain=127.0.0.1'],
    };
    expect(await cookieAt(openSession(echo), '/login', { query, followRedirects: true })).toBe(
      'sid=1; __Host-a=2; ip=3',
    );
  });

  it('obey Path, Domain and expiry', async () => {
    const user = openSession(echo);
    await user.get('/', { query: { set: ['a=1; Path=/admin', 'b=2', 'c=3', 'd=4; Domain=other.example'] } });
    await user.get('/', { query: { set: 'c=; Max-Age=0' } });
    expect([await cookieAt(user, '/'), await cookieAt(user, '/admin/x')]).toEqual(['b=2', 'a=1; b=2']);
  });

  it('can be read, set and removed, and a value stays text', async () => {
    const user = openSession(echo);
    user.cookies.set('a', 'x; admin=1\r\n%41');
    user.cookies.set('b', '2');
    expect(await cookieAt(user, '/')).toBe('a=x%3B%20admin=1%0D%0A%2541; b=2');
    expect(user.cookies.all()).toEqual({ a: 'x; admin=1\r\n%41', b: '2' });
    user.cookies.delete('a');
    expect([user.cookies.get('a'), user.cookies.get('constructor'), await cookieAt(user, '/')]).toEqual([
      undefined,
      undefined,
      'b=2',
    ]);
    user.cookies.clear();
    expect(await cookieAt(user, '/')).toBeUndefined();
    expect(() => user.cookies.set('a;b', '1')).toThrow('The name of a cookie must be a token');
  });

  it("in a Cookie header join the jar's, and win", async () => {
    const user = openSession(echo);
    await user.get('/', { query: { set: ['a=1', 'b=2'] } });
    expect(await cookieAt(user, '/', { headers: { cookie: 'b=mine' } })).toBe('b=mine; a=1');
    expect(await cookieAt(user, '/', { headers: { cookie: undefined } })).toBeUndefined();
  });
});

it('reads a Location in UTF-8 as the place that it follows to', async () => {
  const response = await openSession((_req, res) => {
    res.socket.end('HTTP/1.1 302 Found\r\nlocation: /café\r\ncontent-length: 0\r\n\r\n');
  }).get('/');
  for (const redirectTo of ['/café', '/caf%C3%A9', /é$/]) expect(response).toMatchResponse({ redirectTo });
  expect(response).not.toMatchResponse({ redirectTo: '/cafe' });
});

it('keeps every header of a response that has very many', async () => {
  const { headers } = await openSession((_req, res) => {
    res.socket.end(`HTTP/1.1 200 OK\r\n${'a: 1\r\n'.repeat(1100)}z: 1\r\ncontent-length: 0\r\n\r\n`);
  }).get('/');
  expect(headers.z).toBe('1');
});
