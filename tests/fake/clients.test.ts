import { execFileSync } from 'node:child_process';
import axios from 'axios';
import { resourceFake } from 'kobold-matchers/fake';
import { isVitest, runner } from '../support/runner.js';
import { clients, startServer } from './support.js';

/** A key and a self-signed certificate in one PEM text. */
function certificate() {
  const args =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout - -subj /CN=127.0.0.1';
  const pem = execFileSync('openssl', args.split(' '), { stdio: 'pipe' });
  return { key: pem, cert: pem };
}

describe.each(['http', 'https'])('over %s', (scheme) => {
  let real, fake, base;
  beforeAll(async () => {
    real = await startServer(scheme === 'https' ? certificate() : undefined);
    base = `${real.url}/v1`;
  });
  beforeEach(() => {
    real.hits = real.connections = 0;
    fake = resourceFake(base).install();
  });
  afterEach(() => {
    runner.useRealTimers();
    fake.uninstall();
  });
  afterAll(() => real.close());

  it('catches what axios would send through a proxy', async () => {
    const proxy = await startServer();
    const { hostname: host, port } = new URL(proxy.url);
    expect((await axios.get(`${base}/users`, { proxy: { protocol: 'http', host, port } })).data).toEqual([]);
    expect(proxy.connections).toBe(0);
    await proxy.close();
  });

  describe.each(Object.entries(clients))('%s', (name, send) => {
    it.each(['real', 'fake'])(
      'works on the store and opens no connection, with %s timers',
      async (timers) => {
        // Without queueMicrotask, undici.fetch cannot talk to a real server either.
        const options = !isVitest && name === 'undici.fetch' ? { doNotFake: ['queueMicrotask'] } : undefined;
        if (timers === 'fake') runner.useFakeTimers(options);
        const ada = { id: 1, name: 'Ada é😀' };
        expect(await send('POST', `${base}/users`, { name: ada.name })).toEqual({ status: 201, body: ada });
        expect(await send('GET', `${base}/users?id=1`)).toEqual({ status: 200, body: [ada] });
        expect(await send('PATCH', `${base}/users/1`, { age: 3 })).toEqual({
          status: 200,
          body: { ...ada, age: 3 },
        });
        expect(await send('HEAD', `${base}/users/1`)).toEqual({ status: 200 });
        expect(await send('DELETE', `${base}/users/1`)).toEqual({ status: 204 });
        expect((await send('GET', `${base}/users/1`)).status).toBe(404);
        fake.failNext('network');
        const error = await send('POST', `${base}/users`, {}).catch((error) => error);
        expect([error.code, error.cause?.code, error.cause?.cause?.code]).toContain('ECONNRESET');
        expect(fake.records('users')).toEqual([]);
        expect(fake.requests[0].headers.host).toBe(new URL(base).host);
        expect(real).toMatchObject({ hits: 0, connections: 0 });
      },
    );

    it('carries a large body', async () => {
      const text = 'é'.repeat(500_000);
      expect((await send('POST', `${base}/notes`, { text })).body.text === text).toBe(true);
    });

    it('lets other paths through', async () => {
      const outcome = await send('POST', `${real.url}/v10/users`, {}).catch((error) => error.cause ?? error);
      // Over HTTPS, the proof is that the client checks the real server's certificate.
      if (scheme === 'https') expect(outcome.message).toMatch(/self.signed/);
      else expect(outcome).toEqual({ status: 200, body: 'real' });
      expect(fake.requests).toEqual([]);
    });
  });
});
