import { EventEmitter, once } from 'node:events';
import http, { get } from 'node:http';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import axios from 'axios';
import got from 'got';
import { resourceFake } from 'kobold-matchers/fake';
import * as undici from 'undici';
import { clients, send, startServer, viaNode } from './support.js';

let real, base, fake;
const fakes = [];
function install(url, name = 'Ada') {
  fakes.push(resourceFake(url, { records: { users: [{ id: 1, name }] } }).install());
  return fakes.at(-1);
}
const found = { status: 200, body: { id: 1, name: 'Ada' } };

beforeEach(async () => {
  real = await startServer();
  base = `${real.url}/v1`;
  fake = install(base);
});
afterEach(() => {
  for (const one of fakes.splice(0)) one.uninstall();
  return real.close();
});

describe('what is caught', () => {
  it.each(['/v1', '/v1/', '/v1?a=1', '/v%31/users', '/x/../v1/users'])('catches %s', async (path) => {
    await viaNode(http.request, real.url, { path });
    expect([fake.requests.length, real.hits]).toEqual([1, 0]);
  });

  it.each(['/', '/v10', '/v1.json', '/V1/users', '/x/v1', '/v1/../users'])(
    'lets %s through',
    async (path) => {
      expect((await send('GET', real.url + path)).body).toBe('real');
    },
  );

  it('lets another port through', async () => {
    const other = await startServer();
    expect((await send('GET', `${other.url}/v1/users`)).body).toBe('real');
    await other.close();
  });

  it('catches a named import of get, and a request with no agent', async () => {
    expect(await viaNode(get, `${base}/users/1`)).toEqual(found);
    expect(await viaNode(http.request, `${base}/users/1`, { agent: false })).toEqual(found);
  });

  it.each(['fetch', 'axios', 'got'])('follows redirects in and out of the fake with %s', async (name) => {
    expect(await clients[name]('GET', `${real.url}/redirect?to=/v1/users/1`)).toEqual(found);
    fake.on('GET', '/out', () => ({ status: 302, headers: { location: '/elsewhere' } }));
    expect((await clients[name]('GET', `${base}/out`)).body).toBe('real');
    expect(real.hits).toBe(2);
  });

  it('catches an agent with its own addRequest, and restores it', async () => {
    const addRequest = (request) => request.destroy(new Error('escaped'));
    const agent = { addRequest, protocol: 'http:' };
    expect(await viaNode(http.request, `${base}/users/1`, { agent })).toEqual(found);
    fake.uninstall();
    expect(agent.addRequest).toBe(addRequest);
  });

  it.each([
    ['Agent', () => new undici.Agent()],
    ['Pool', () => new undici.Pool(real.url)],
    ['Client', () => new undici.Client(real.url)],
    ['ProxyAgent', () => new undici.ProxyAgent(real.url)],
  ])("catches an undici %s of the user's own", async (_name, make) => {
    const dispatcher = make();
    const { body } = await dispatcher.request({
      origin: real.url,
      method: 'GET',
      path: '/v1/users',
      query: { id: 2 },
    });
    expect(await body.json()).toEqual([]);
    expect(await (await fetch(`${base}/users/1`, { dispatcher })).json()).toEqual(found.body);
    expect(real.connections).toBe(0);
    await dispatcher.close();
  });

  it('leaves other requests their own agent and its pooled connection', async () => {
    const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
    for (let turn = 0; turn < 3; turn++) await viaNode(http.request, real.url, { agent });
    expect(real).toMatchObject({ hits: 3, connections: 1 });
    agent.destroy();
  });
});

describe('client features', () => {
  it("runs undici's and got's retries against injected faults", async () => {
    const dispatcher = new undici.Agent().compose(undici.interceptors.retry({ minTimeout: 1 }));
    fake.failNext(503).failNext('network');
    expect(await (await undici.request(`${base}/users/1`, { dispatcher })).body.json()).toEqual(found.body);
    fake.failNext(503).failNext('network');
    expect(await got(`${base}/users/1`, { retry: { backoffLimit: 1, noise: 0 } }).json()).toEqual(found.body);
    expect(fake.requests).toHaveLength(6);
  });

  it.each(['fetch', 'axios', 'got'])('leaves decompression to %s', async (name) => {
    fake.on('GET', '/zip', () => ({ headers: { 'content-encoding': 'gzip' }, body: gzipSync('[1]') }));
    expect((await clients[name]('GET', `${base}/zip`)).body).toEqual([1]);
  });

  it('lets a client abort or time out on a handler that never answers', async () => {
    let controller;
    fake.on('GET', '/slow', () => new Promise(() => controller?.abort(new Error('gave up'))));
    await expect(axios.get(`${base}/slow`, { timeout: 20 })).rejects.toThrow('timeout of 20ms exceeded');
    const request = http.get(`${base}/slow`, { timeout: 20 }).on('error', () => {});
    await once(request, 'timeout');
    request.destroy();
    for (const client of [fetch, undici.request]) {
      controller = new AbortController();
      await expect(client(`${base}/slow`, { signal: controller.signal })).rejects.toThrow('gave up');
    }
  });

  it('stores nothing of an aborted upload', async () => {
    const signal = AbortSignal.abort(new Error('gave up'));
    const headers = { 'content-type': 'application/json' };
    const post = { method: 'POST', headers };
    await expect(undici.request(`${base}/users`, { ...post, body: '{}', signal })).rejects.toThrow('gave up');
    const request = http.request(`${base}/users`, post);
    request.write('{}', () => request.destroy());
    await once(request, 'error');
    expect((await send('GET', `${base}/users`)).body).toHaveLength(1);
  });

  it('refuses, as undici does, a body that outruns its content-length', async () => {
    function* endless() {
      for (;;) yield '{}';
    }
    const options = { method: 'POST', headers: { 'content-length': '2' }, body: endless() };
    await expect(undici.request(`${base}/users`, options)).rejects.toThrow(
      'does not have its content-length of 2 bytes',
    );
    expect(fake.requests).toEqual([]);
  });

  it.each([fetch, undici.fetch])(
    'takes a content-length that the caller of fetch gives (%#)',
    async (send) => {
      const body = '{"name":"é"}';
      const headers = { 'content-type': 'application/json', 'Content-Length': '13' };
      expect(await (await send(`${base}/users`, { method: 'POST', headers, body })).json()).toEqual({
        id: 2,
        name: 'é',
      });
      expect(fake.requests[0].headers['content-length']).toBe('13');
    },
  );

  it('refuses a content-length that is no number', async () => {
    const options = { method: 'POST', headers: { 'content-length': 'many' }, body: '{}' };
    await expect(undici.request(`${base}/users`, options)).rejects.toThrow(
      "The content-length 'many' is not a number of bytes",
    );
  });

  it('answers Expect: 100-continue', async () => {
    const headers = { expect: '100-continue', 'content-type': 'application/json' };
    const request = http.request(`${base}/users`, { method: 'POST', headers });
    request.on('continue', () => request.end('{}'));
    const [response] = await once(request, 'response');
    expect(response.resume().statusCode).toBe(201);
  });

  it("takes undici's kinds of body and headers", async () => {
    const form = new undici.FormData();
    form.set('a', '1');
    const json = 'application/json';
    for (const options of [
      { body: form },
      { body: new Blob(['{"a":"1"}'], { type: json }) },
      { body: Buffer.from('{"a":"1"}'), headers: ['Content-Type', json] },
      { body: Readable.from(['{"a":', '"1"}']), headers: new Map([['content-type', json]]) },
      { body: [Buffer.from('{"a":"1"}')], headers: { 'content-type': json, skipped: undefined } },
    ]) {
      const { body } = await undici.request(`${base}/users`, { method: 'POST', ...options });
      expect(await body.json()).toEqual({ id: expect.any(Number), a: '1' });
    }
  });
});

describe('installing and uninstalling', () => {
  const nameAt = async (url) => {
    const answers = await Promise.all(
      Object.values(clients).map((client) => client('GET', `${url}/users/1`)),
    );
    return [...new Set(answers.map(({ body }) => body.name ?? body))].join();
  };

  it('undoes a double install with one uninstall, and can install again', async () => {
    fake.install().uninstall();
    expect(await nameAt(base)).toBe('real');
    fake.uninstall();
    fake.install();
    expect(await nameAt(base)).toBe('Ada');
  });

  it('asks the fake with the longest base, then the latest', async () => {
    const [outer, twin] = [install(real.url, 'outer'), install(`${base}/`, 'twin')];
    expect([await nameAt(base), await nameAt(real.url)]).toEqual(['twin', 'outer']);
    twin.uninstall();
    expect(await nameAt(base)).toBe('Ada');
    fake.uninstall();
    expect(await nameAt(real.url)).toBe('outer');
    expect(real.hits).toBe(0);
    outer.uninstall();
    expect(await nameAt(base)).toBe('real');
  });

  it.each(['012', '021', '102', '120', '201', '210'])('restores everything in the order %s', (order) => {
    const owners = [
      http,
      EventEmitter,
      Request.prototype,
      undici.Client.prototype,
      http.Agent.prototype,
      http.ClientRequest.prototype,
      Object.getPrototypeOf(undici.Agent.prototype),
    ];
    const state = () => [
      ...owners.map((owner) => Object.getOwnPropertyDescriptors(owner)),
      [fetch, Headers, Request, Response, queueMicrotask, undici.getGlobalDispatcher().dispatch],
      Reflect.ownKeys(globalThis),
    ];
    fake.uninstall();
    const before = state();
    const three = [install(base), install(base), install(real.url)];
    expect(state()).not.toEqual(before);
    for (const index of order) three[index].uninstall();
    expect(state()).toEqual(before);
  });

  it("keeps another tool's later patch, and catches nothing through it", async () => {
    fake.uninstall();
    const original = http.Agent.prototype.addRequest;
    fake.install();
    const ours = http.Agent.prototype.addRequest;
    function theirs(...args) {
      return ours.apply(this, args);
    }
    http.Agent.prototype.addRequest = theirs;
    try {
      fake.uninstall();
      expect(http.Agent.prototype.addRequest).toBe(theirs);
      expect(await nameAt(base)).toBe('real');
    } finally {
      http.Agent.prototype.addRequest = original;
    }
  });
});
