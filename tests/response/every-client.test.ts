import { gzipSync } from 'node:zlib';
import { capture, containing, dontCare, partial } from 'kobold-matchers';
import { clients, closeClients } from './support/clients.js';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';
import { user, useServer } from './support/server.js';

const server = useServer();
afterAll(closeClients);

describe.each(Object.keys(clients))('a response of %s', (name) => {
  const get = (path, method = 'GET') => clients[name](server.url, path, method);
  /** For a case that some clients make impossible by themselves. */
  const except = (...names) => (names.includes(name) ? () => {} : it);

  it('matches on status, headers and body, again and again', async () => {
    const response = await get('/user');
    const headers = { 'Content-Type': 'application/json', 'x-count': 3, 'X-Tag': ['a', 'b'] };
    await accepts(response, { status: 'created', headers, body: user, text: /"Ada"/ });
    await accepts(
      response,
      { body: { name: 'Ada' }, headers: { 'x-tag': containing(['b']) } },
      { hash: 'existing' },
    );
  });

  it('reports every part that differs', async () => {
    const expected = { status: 200, headers: { 'x-count': 4 }, body: { ...user, name: 'Grace' } };
    const report = await refuses(await get('/user'), expected);
    expect(report).toContain('answered 201\n\n3 differences');
    expect(report).toContain('status\n  - 200\n  + 201');
    expect(report).toContain('headers["x-count"]\n  - "4"\n  + "3"');
    expect(report).toContain('body.name\n  - "Grace"\n  + "Ada"');
    expect(report).toMatch(/The body: .*"Ada"/);
  });

  it('judges status and headers at once', async () => {
    expect(
      expect(await get('/user')).toMatchResponse({ status: '2xx', headers: { 'x-id': '7' } }),
    ).not.toBeInstanceOf(Promise);
  });

  it('binds a capture across headers and body', async () => {
    const id = capture(dontCare.number());
    const response = await get('/user');
    expect(await refuses(response, { headers: { 'x-count': id }, body: partial({ id }) })).toContain(
      'captured at headers["x-count"]',
    );
    await expect(response).toMatchResponse({ headers: { 'x-id': id }, body: partial({ id }) });
    expect(id.value).toBe(7);
  });

  it('keeps two cookies apart, though a date has a comma', async () => {
    await accepts(await get('/cookies'), {
      headers: { 'set-cookie': dontCare.array({ length: 2 }) },
      cookies: { sid: { value: 's:top-secret', httpOnly: true }, theme: { expires: new Date('2031-01-01') } },
    });
  });

  it.each(['/bom', '/gzip', '/deflate', '/br', '/gzip-500', '/json-as-text'])(
    'reads the JSON of %s',
    async (path) => {
      await accepts(await get(path), { body: user });
    },
  );

  it('sees the Content-Encoding that was sent', async () => {
    await accepts(await get('/gzip'), { headers: { 'content-encoding': 'gzip' } });
  });

  except('axios')('decompresses only once', async () => {
    await accepts(await get('/archive'), { body: gzipSync('x') });
  });

  it('decodes Latin-1, or says that the client lost the bytes', async () => {
    for (const [path, body] of [
      ['/latin1', 'café'],
      ['/latin1-json', ['é']],
    ]) {
      const response = await get(path);
      if (['axios', 'ofetch', 'supertest'].includes(name))
        await failsBothWays(response, { body }, 'kept no bytes');
      else await accepts(response, { body, text: /é/ });
    }
  });

  it('tells a huge integer from its neighbour, or says that the client rounded it', async () => {
    const response = await get('/big');
    if (name === 'axios' || name === 'ofetch')
      return failsBothWays(response, { body: { id: 9007199254740992 } }, 'may have rounded');
    await accepts(response, { body: { id: 9007199254740993n } });
    expect(await refuses(response, { body: { id: 9007199254740992 } })).toContain('+ 9007199254740993n');
  });

  it('parses each format', async () => {
    await accepts(await get('/problem'), { status: 'missing', body: { title: 'No such user' } });
    await accepts(await get('/json-string'), { body: 'hello', text: '"hello"' });
    await accepts(await get('/rows'), { body: [{ n: 1 }, { n: 2 }] });
    await accepts(await get('/form'), { body: { a: ['1', '2'], b: 'café x' } });
    await accepts(await get('/page'), {
      body: /Café/,
      headers: { 'content-type': 'text/html; charset=utf-8' },
    });
  });

  except('axios')('gives other types as bytes', async () => {
    await accepts(await get('/png'), { body: Buffer.from([0x89, 0x50, 0xff, 0]) });
  });

  it.each(['/204', '/304'])('has an empty body on %s, whatever the headers say', async (path) => {
    await accepts(await get(path), { body: '', text: '' });
  });

  except(
    'node-mocks-http',
    'Lambda',
    'Fastify inject',
  )('has an empty body on HEAD', async () => {
    await accepts(await get('/gzip', 'HEAD'), { status: 200, body: '' });
  });

  except('supertest')('shows an error page that is labelled JSON', async () => {
    const response = await get('/mislabelled');
    await accepts(response, { status: 'error', text: /Bad Gateway/ });
    const report = await refuses(response, { body: { id: 7 } });
    expect(report).toContain('body: the body is not valid JSON');
    expect(report).toContain('+ "<h1>Bad Gateway</h1>"');
  });

  it('knows a redirect', async () => {
    const response = await get('/away');
    await accepts(response, { status: 'redirect', redirectTo: '/home?a=1' });
    expect(await refuses(response, { redirectTo: '/home' })).toContain('+ "/home?a=1"');
  });

  except(
    'undici.request',
    'node-mocks-http',
    'Lambda',
    'Fastify inject',
    'Hono app.request',
  )('knows its URL', async () => {
    const response = await get('/away');
    await accepts(response, { redirectTo: `${server.url}/home?a=1` });
    expect(await refuses(response, { status: 200 })).toContain('http://127.0.0.1:PORT/away answered 302');
  });

  except('axios', 'ofetch')('stops at maxBodyBytes, counted after decompression', async () => {
    const response = await get('/gzip');
    await failsBothWays(response, { body: user }, 'larger than maxBodyBytes (37 bytes)', {
      maxBodyBytes: 37,
    });
    await accepts(response, { body: user }, { maxBodyBytes: 38 });
  });
});
