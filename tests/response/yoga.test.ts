import { createSchema, createYoga } from 'graphql-yoga';
import { containingInOrder, partial } from 'kobold-matchers';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';
import { useServer } from './support/server.js';

let onStop = () => {};
async function* countTo(_, { to }) {
  try {
    for (let count = 1; count <= to; count++) {
      yield { count };
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  } finally {
    onStop();
  }
}
const yoga = createYoga({
  logging: false,
  // Several results for one query, as the plugin for @defer gives.
  plugins: [
    {
      onExecute: ({ args, setExecuteFn }) => {
        if (args.document.definitions[0].name?.value !== 'Later') return;
        setExecuteFn(async function* () {
          for await (const data of countTo(undefined, { to: 2 })) yield { data };
        });
      },
    },
  ],
  schema: createSchema({
    typeDefs: 'type Query { hello: String } type Subscription { count(to: Int): Int }',
    resolvers: { Query: { hello: () => 'wörld' }, Subscription: { count: { subscribe: countTo } } },
  }),
});
const server = useServer(yoga);
const requestFor = (query, accept = 'application/json') => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', accept },
  body: JSON.stringify({ query }),
});
const ask = async (query, accept?) => yoga.fetch('http://127.0.0.1/graphql', requestFor(query, accept));
const body = { data: { hello: 'wörld' } };

describe("the response of Yoga's own fetch, whose clone is itself", () => {
  it('is matched any number of times', async () => {
    const response = await ask('{ hello }');
    expect(response.clone()).toBe(response);
    await accepts(response, { status: 200, body, text: /wörld/ });
    expect(await refuses(response, { body: { data: { hello: 'you' } } })).toContain(
      'body.data.hello\n  - "you"\n  + "wörld"',
    );
  });

  it.each<[string, (response) => Promise<string>]>([
    ['json', async (response) => JSON.stringify(await response.json())],
    ['text', (response) => response.text()],
    ['arrayBuffer', async (response) => Buffer.from(await response.arrayBuffer()).toString()],
    ['blob', async (response) => (await response.blob()).text()],
    ['a reader', async (response) => Buffer.from((await response.body.getReader().read()).value).toString()],
  ])('is still readable with %s, and can then be matched again', async (_, read) => {
    const response = await ask('{ hello }');
    await accepts(response, { body });
    expect(await read(response)).toBe(JSON.stringify(body));
    await accepts(response, { body });
  });

  it.each(['json', 'text'])('is never taken for empty after %s()', async (read) => {
    const response = await ask('{ hello }');
    await response[read]();
    await accepts(response, { body });
    await refuses(response, { text: '' });
  });

  it('is never taken for empty after text() has run the iterator that it was made of', async () => {
    const chunks = async function* () {
      yield await Promise.resolve(Buffer.from('hi'));
    };
    const response = new yoga.fetchAPI.Response(chunks() as never);
    await response.text();
    await accepts(response, { text: 'hi' });
    await refuses(response, { text: '' });
  });

  it('cannot be judged once a reader has taken its bytes', async () => {
    const response = await ask('{ hello }');
    await response.body!.getReader().read();
    await failsBothWays(response, { text: '' }, 'already read');
  });

  it('shows its body when only the status differs', async () => {
    expect(await refuses(await ask('{ nope }'), { status: 201, body: partial({}) })).toContain(
      'Cannot query field',
    );
  });

  it('ends an endless subscription once its events are judged', async () => {
    const stopped = new Promise<void>((resolve) => (onStop = resolve));
    const response = await ask('subscription { count(to: 1000000) }', 'text/event-stream');
    await accepts(response, {
      events: containingInOrder([2, 4].map((count) => ({ data: { data: { count } } }))),
    });
    await stopped;
  });
});

describe.each([
  ['its own fetch', ask],
  ['a server', (query, accept) => fetch(`${server.url}/graphql`, requestFor(query, accept))],
])('several results through %s', (_, send) => {
  const results = [{ data: { count: 1 } }, { data: { count: 2 } }];

  it('are a list of events', async () => {
    const response = await send('subscription { count(to: 2) }', 'text/event-stream');
    const events = results.map((data) => ({ event: 'next', data }));
    await accepts(response, { body: [...events, { event: 'complete', data: '' }] });
    expect(await refuses(response, { body: events })).toContain('body[2]');
    expect(await response.text()).toContain('event: complete');
  });

  it('are a list of parts', async () => {
    const response = await send('query Later { hello }', 'multipart/mixed');
    await accepts(response, { body: results });
    expect(await refuses(response, { body: [results[0], results[0]] })).toContain('body[1].data.count');
  });
});
