import { getEventListeners } from 'node:events';
import express from 'express';
import Fastify from 'fastify';
import { openSession } from 'kobold-matchers/http';

const never = () => new Promise(() => {});
const empty = (_req, res) => res.end();

it('does not queue a request behind a response that was never ended', async () => {
  const user = openSession((req, res) =>
    req.url === '/b' ? res.end('b') : res.setHeader('content-length', 1).write('a'),
  );
  expect([(await user.get('/a')).text, (await user.get('/b')).text]).toEqual(['a', 'b']);
});

it.each([
  ['no result from the option "expose"', () => openSession(empty, { expose: never })],
  ['the app not ready', () => openSession(Fastify({ pluginTimeout: 0 }).register(never))],
])('ends by its timeout or its signal, with %s', async (what, open) => {
  await expect(open().get('/', { timeout: 300 })).rejects.toThrow(`timed out, with ${what} after 300 ms`);
  await expect(open().get('/', { signal: AbortSignal.timeout(100) })).rejects.toThrow('it was aborted');
});

it('shares one listener of a signal among all requests, and ends them all', async () => {
  const controller = new AbortController();
  let [arrived, listeners] = [0, 0];
  const app = () => {
    if (++arrived < 12) return never();
    listeners = getEventListeners(controller.signal, 'abort').length;
    controller.abort();
    return never();
  };
  const user = openSession(app, { signal: controller.signal });
  const names = await Promise.all(Array.from({ length: 12 }, () => user.get('/').catch(({ name }) => name)));
  expect(names).toEqual(Array(12).fill('AbortError'));
  expect([listeners, getEventListeners(controller.signal, 'abort').length]).toEqual([1, 0]);
});

it('says how to serve a router', async () => {
  await expect(openSession(express.Router()).get('/')).rejects.toThrow('give express().use(router)');
});
