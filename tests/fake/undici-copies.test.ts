import * as undici from 'undici';
import * as undici6 from 'undici6';
import { useFakedServer } from './support.js';

const faked = useFakedServer();
const records = { users: [{ id: 1 }] };
const retry = { minTimeout: 1 };

describe.each([
  ['7', undici],
  ['6', undici6],
])(
  'undici %s',
  (
    _version,
    { Agent, Client, RetryAgent, interceptors, request, getGlobalDispatcher, setGlobalDispatcher },
  ) => {
    const before = getGlobalDispatcher();
    afterEach(() => setGlobalDispatcher(before));

    describe.each([
      ['RetryAgent', () => new RetryAgent(new Agent(), retry)],
      ['composed Agent', () => new Agent().compose(interceptors.retry(retry))],
      ['composed Client', () => new Client(faked.real.url).compose(interceptors.retry(retry))],
    ])('retries with a %s', (_name, make) => {
      it.each(['global', 'given to the request', 'made after the install'])('that is %s', async (how) => {
        let dispatcher = how === 'made after the install' ? undefined : make();
        if (how === 'global') setGlobalDispatcher(dispatcher);
        const fake = faked.start({ records }).failNext(503).failNext('network');
        dispatcher ??= make();
        const { body } = await request(`${faked.base}/users/1`, how === 'global' ? {} : { dispatcher });
        expect([await body.json(), fake.requests.length]).toEqual([{ id: 1 }, 3]);
        await dispatcher.close();
      });
    });

    it('is caught on an Agent that already has a connection to the origin', async () => {
      const dispatcher = new Agent();
      await (await request(faked.base, { dispatcher })).body.dump();
      faked.real.hits = 0;
      faked.start({ records });
      expect(await (await request(`${faked.base}/users/1`, { dispatcher })).body.json()).toEqual({ id: 1 });
      await dispatcher.close();
    });
  },
);

it('stops a request that it cannot catch, and only while it is installed', async () => {
  // After its first request, such a Client calls nothing that can be patched.
  const dispatcher = new undici6.Client(faked.real.url).compose(undici6.interceptors.retry(retry));
  const read = async () => (await undici6.request(`${faked.base}/users`, { dispatcher })).body.json();
  await read();
  const fake = faked.start({ records });
  await expect(read()).rejects.toThrow(`The fake stopped GET ${faked.base}/users, which it cannot answer`);
  fake.uninstall();
  expect([await read(), faked.real.hits]).toEqual(['real', 2]);
  faked.real.hits = 0;
  await dispatcher.close();
});
