import http from 'node:http';
import { FetchInterceptor } from '@mswjs/interceptors/fetch';
import { resourceFake } from 'kobold-matchers/fake';
import { openSession } from 'kobold-matchers/http';
import { http as route, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import nock from 'nock';
import { runner } from '../support/runner.js';
import { startServer, viaNode } from './support.js';

// Importing nock starts it.
nock.restore();
const savedRequest = http.request;

/** Each blocks all traffic but one mocked path, and gives the function that stops it. */
const blockers = {
  nock(url) {
    nock.activate();
    nock.disableNetConnect();
    nock(url).persist().get('/mocked').reply(200, '"mocked"');
    return () => {
      nock.cleanAll();
      nock.enableNetConnect();
      nock.restore();
    };
  },
  msw(url) {
    const server = setupServer(route.get(`${url}/mocked`, () => HttpResponse.json('mocked')));
    server.listen({ onUnhandledRequest: 'error' });
    return () => server.close();
  },
};

let real, other, fake, complaints;
beforeEach(async () => {
  [real, other] = [await startServer(), await startServer()];
  fake = resourceFake(`${real.url}/v1`, { records: { users: [{ id: 1, name: 'faked' }] } });
  complaints = runner.spyOn(console, 'error').mockImplementation(() => {});
});
afterEach(async () => {
  fake.uninstall();
  complaints.mockRestore();
  await Promise.all([real.close(), other.close()]);
});

/** Who answers fetch and node:http. */
async function answerAt(url) {
  const viaFetch = fetch(url).then(async (response) => ({
    status: response.status,
    body: await response.json(),
  }));
  const answers = [viaFetch, viaNode(http.request, url)].map((answer) =>
    answer.then(
      ({ status, body }) => (status === 200 ? (body.name ?? body) : 'blocked'),
      () => 'blocked',
    ),
  );
  return [...new Set(await Promise.all(answers))].join();
}
const user = () => answerAt(`${real.url}/v1/users/1`);

describe.each(Object.entries(blockers))('beside %s', (_name, block) => {
  it.each([
    ['first', 'first'],
    ['first', 'last'],
    ['last', 'first'],
    ['last', 'last'],
  ])(
    'a fake that is installed %s and removed %s answers its URLs, and the rest is blocked',
    async (added, removed) => {
      const state = () => [
        fetch,
        http.request,
        http.Agent.prototype.addRequest,
        Object.getOwnPropertyDescriptors(Request.prototype),
      ];
      const before = state();
      if (added === 'first') fake.install();
      const unblock = block(other.url);
      fake.install();
      try {
        expect([await user(), complaints.mock.calls]).toEqual(['faked', []]);
        expect(await answerAt(`${other.url}/mocked`)).toBe('mocked');
        expect([await answerAt(`${real.url}/v2`), await answerAt(other.url)]).toEqual(['blocked', 'blocked']);
        if (removed === 'first') {
          fake.uninstall();
          expect(await user()).toBe('blocked');
        }
      } finally {
        unblock();
      }
      if (removed === 'last') expect(await user()).toBe('faked');
      expect([real.hits, other.hits]).toEqual([0, 0]);
      fake.uninstall();
      expect(await user()).toBe('real');
      expect(state()).toEqual(before);
    },
  );

  it('answers a saved fetch and a session, after a restart, and before a mock of the same URL', async () => {
    fake.install();
    block(other.url)();
    const unblock = block(`${real.url}/v1`);
    const saved = fetch;
    try {
      const response = await saved(`${real.url}/v1/mocked`, {
        method: 'POST',
        body: new URLSearchParams('a=1'),
      });
      expect(await response.json()).toEqual({ id: 1, a: '1' });
      expect(await (await saved(`${real.url}/v1/mocked`)).json()).toEqual([{ id: 1, a: '1' }]);
      expect((await openSession(real.url).get('/v1/users/1')).body.name).toBe('faked');
    } finally {
      unblock();
    }
    expect(real.hits).toBe(0);
  });

  it('still catches an agent with its own addRequest once the other has stopped', async () => {
    const unblock = block(other.url);
    fake.install();
    unblock();
    const agent = { addRequest: (request) => request.destroy(new Error('escaped')), protocol: 'http:' };
    expect((await viaNode(savedRequest, `${real.url}/v1/users/1`, { agent })).body.name).toBe('faked');
  });
});

it("keeps a faked fetch from an interceptor's listener that was added with once", async () => {
  const interceptor = new FetchInterceptor();
  const users = async () => (await fetch(`${real.url}/v1/users`)).json();
  fake.install();
  interceptor.apply();
  try {
    await users();
    interceptor.once('request', ({ controller }) => controller.respondWith(Response.json('mocked')));
    expect(await users()).toEqual([{ id: 1, name: 'faked' }]);
  } finally {
    interceptor.dispose();
  }
});
