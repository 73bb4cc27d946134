import { Readable } from 'node:stream';
import axios from 'axios';
import { createYoga } from 'graphql-yoga';
import { useServer } from '../support/server.js';
import { hasVerdict } from '../support/verdicts.js';

const ALREADY_READ = 'the body was already read';

describe('a Yoga response that was made of a stream', () => {
  const { Response } = createYoga({ logging: false }).fetchAPI;
  const streamed = (...texts) => new Response(Readable.from(texts.map((text) => Buffer.from(text))) as never);
  const closing = (response) => new Promise((resolve) => response.body.once('close', resolve));

  it('is judged by what blob() has kept', async () => {
    const response = streamed('o', 'k');
    await Promise.all([closing(response), response.blob()]);
    await hasVerdict(response, { text: 'ok' }, true);
    await hasVerdict(response, { text: '' }, false);
  });

  it('cannot be judged once a loop has taken all its bytes', async () => {
    const response = streamed('o', 'k');
    const closed = closing(response);
    for await (const chunk of response.body!) expect(chunk).toHaveLength(1);
    await closed;
    await hasVerdict(response, { text: '' }, ALREADY_READ);
  });

  it('cannot be judged by the rest, once a part was taken', async () => {
    const response = streamed('o', 'k');
    await response.body![Symbol.asyncIterator]().next();
    await hasVerdict(response, { text: 'k' }, ALREADY_READ);
  });

  it('cannot be judged if it was destroyed unread', async () => {
    const response = streamed('ok');
    (response.body as unknown as Readable).destroy();
    await hasVerdict(response, { text: '' }, ALREADY_READ);
  });

  it('keeps its type for blob() after a match', async () => {
    const response = new Response('a,b', { headers: { 'content-type': 'text/csv' } });
    await hasVerdict(response, { text: 'a,b' }, true);
    expect((await response.blob()).type).toBe('text/csv');
  });
});

describe("axios's fetch adapter", () => {
  const server = useServer();
  const ask = (responseType) => axios(`${server.url}/page`, { adapter: 'fetch', responseType, proxy: false });

  it.each(['blob', 'stream'])('gives a %s that is matched any number of times', async (responseType) => {
    const response = await ask(responseType);
    await hasVerdict(response, { text: '<h1>Café</h1>' }, true);
    await hasVerdict(response, { text: '' }, false);
  });

  it('gives a stream that cannot be judged once it has a reader', async () => {
    const response = await ask('stream');
    const reader = response.data.getReader();
    await hasVerdict(response, { text: '' }, ALREADY_READ);
    await reader.cancel();
  });
});
