import { dontCare, partial } from 'kobold-matchers';
import { clients } from './support/clients.js';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';
import { routes, useServer } from './support/server.js';

const server = useServer();
const body = partial({ café: dontCare.absent() });

function get(client, text, charset) {
  routes['/keys'] = [
    200,
    { 'content-type': `application/json; charset=${charset}` },
    Buffer.from(text, charset),
  ];
  return clients[client](server.url, '/keys', 'GET');
}

it('does not take a key that the client misread for an absent one', async () => {
  const text = '{"café":1}';
  expect(await refuses(await get('fetch', text, 'latin1'), { body })).toContain('café');
  await failsBothWays(await get('axios', text, 'latin1'), { body }, 'kept no bytes');
});

it('judges a key that really has U+FFFD', async () =>
  accepts(await get('axios', '{"\uFFFD":1}', 'utf-8'), { body: { '\uFFFD': 1 } }));

it('looks for misread text past a million objects', async () => {
  const response = await get('axios', `[${'[],'.repeat(1_000_001)}["café"]]`, 'latin1');
  await failsBothWays(response, { body: dontCare.array({ of: dontCare.not(['café']) }) }, 'kept no bytes');
}, 30_000);
