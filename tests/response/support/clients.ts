import { request as nodeRequest } from 'node:http';
import axios from 'axios';
import Fastify from 'fastify';
import got from 'got';
import { Hono } from 'hono';
import { openSession } from 'kobold-matchers/http';
import ky from 'ky';
import nodeFetch from 'node-fetch';
import { ofetch } from 'ofetch';
import { createResponse } from 'node-mocks-http';
import { request as playwright } from 'playwright-core';
import supertest from 'supertest';
import * as undici from 'undici';
import { listener, routes } from './server.js';

const pairsOf = (headers) =>
  Object.entries(headers).flatMap(([name, lines]) => [lines].flat().map((line) => [name, line]));
const viaAxios = (config) => (base, path, method) =>
  axios({ url: base + path, method, maxRedirects: 0, validateStatus: null, proxy: false, ...config });

const makeFastify = () => Fastify().all('/*', (request, reply) => listener(request.raw, reply.hijack().raw));
const hono = new Hono().all('*', (context) => {
  const [status, headers, body] = routes[context.req.path];
  return new Response(body.length > 0 ? Buffer.from(body) : null, { status, headers: pairsOf(headers) });
});
let fastify, context;

/** The next test file may share this module, so a client starts again at its next use. */
export async function closeClients() {
  await fastify?.close();
  await (await context)?.dispose();
  fastify = context = undefined;
}

/** Each gets a route without following a redirect or throwing for a status. */
export const clients = {
  fetch: (base, path, method) => fetch(base + path, { method, redirect: 'manual' }),
  ky: (base, path, method) =>
    ky(base + path, { method, redirect: 'manual', throwHttpErrors: false, retry: 0 }),
  'undici.fetch': (base, path, method) => undici.fetch(base + path, { method, redirect: 'manual' }),
  'undici.request': (base, path, method) => undici.request(base + path, { method }),
  'node:http': (base, path, method) =>
    new Promise((resolve, reject) =>
      nodeRequest(base + path, { method }, resolve)
        .on('error', reject)
        .end(),
    ),
  'node-fetch': (base, path, method) => nodeFetch(base + path, { method, redirect: 'manual' }),
  ofetch: (base, path, method) =>
    ofetch.raw(base + path, { method, redirect: 'manual', ignoreResponseError: true, retry: 0 }),
  axios: viaAxios({}),
  'axios with bytes': viaAxios({ responseType: 'arraybuffer' }),
  'axios with a stream': viaAxios({ responseType: 'stream' }),
  got: (base, path, method) =>
    got(base + path, { method, followRedirect: false, throwHttpErrors: false, retry: { limit: 0 } }),
  supertest: (base, path, method) => supertest(base)[method.toLowerCase()](path),
  'supertest with bytes': (base, path, method) =>
    supertest(base)[method.toLowerCase()](path).responseType('blob'),
  Playwright: async (base, path, method) =>
    (await (context ??= playwright.newContext())).fetch(base + path, { method, maxRedirects: 0 }),
  'Fastify inject': (_, url, method) => (fastify ??= makeFastify()).inject({ url, method }),
  'Hono app.request': (_, path, method) => hono.request(path, { method }),
  'node-mocks-http': (_, url) => {
    const response = createResponse();
    listener({ url }, response);
    return response;
  },
  Lambda: (_, path) => {
    const [statusCode, headers, body] = routes[path];
    const isBase64Encoded = typeof body !== 'string';
    const multiValueHeaders = Object.fromEntries(
      Object.entries(headers).map(([name, lines]) => [name, [lines].flat()]),
    );
    return {
      statusCode,
      multiValueHeaders,
      isBase64Encoded,
      body: isBase64Encoded ? body.toString('base64') : body,
    };
  },
  openSession: (base, path, method) => openSession(base)[method.toLowerCase()](path),
};
