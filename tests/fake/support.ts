import http from 'node:http';
import https from 'node:https';
import axios from 'axios';
import got from 'got';
import { resourceFake } from 'kobold-matchers/fake';
import * as undici from 'undici';
import { startServer } from './start-server.js';

export { startServer };

const type = { 'content-type': 'application/json' };
const parsed = (text: string) => (text ? JSON.parse(text) : undefined);

export function viaNode(request: typeof http.request, url: string, options = {}, body?: string) {
  return new Promise((resolve, reject) => {
    request(url, options, (response) => {
      let text = '';
      response.on('data', (chunk) => (text += chunk));
      response.on('end', () => resolve({ status: response.statusCode, body: parsed(text) }));
    })
      .on('error', reject)
      .end(body);
  });
}

const viaFetch = (send) => async (method, url, json?) => {
  const response = await send(url, { method, headers: type, body: JSON.stringify(json) });
  return { status: response.status, body: parsed(await response.text()) };
};
const viaAxios = (adapter) => async (method, url, data?) => {
  const response = await axios({ method, url, data, adapter, validateStatus: null });
  return { status: response.status, body: response.data || undefined };
};
const saved = { 'http:': http.request, 'https:': https.request };

/** Each client as `(method, url, json?) => { status, body }`. The functions are taken before any install. */
export const clients = {
  fetch: viaFetch(fetch),
  'undici.fetch': viaFetch(undici.fetch),
  'undici.request': async (method, url, json?) => {
    const response = await undici.request(url, { method, headers: type, body: JSON.stringify(json) });
    return { status: response.statusCode, body: parsed(await response.body.text()) };
  },
  axios: viaAxios('http'),
  'axios on fetch': viaAxios('fetch'),
  got: async (method, url, json?) => {
    const response = await got(url, { method, json, throwHttpErrors: false, retry: { limit: 0 } });
    return { status: response.statusCode, body: parsed(response.body) };
  },
  'node:http(s)': (method, url, json?) =>
    viaNode(saved[new URL(url).protocol], url, { method, headers: type }, JSON.stringify(json)),
};

export const send = clients.fetch;

/** Gives each test a real server that must get no request, and `start(options)` to fake its `/v1`. */
export function useFakedServer() {
  const faked = {
    real: undefined,
    base: '',
    fake: undefined,
    start(options) {
      faked.fake?.uninstall();
      return (faked.fake = resourceFake(faked.base, options).install());
    },
    call: (method, path, json?) => send(method, faked.base + path, json),
  };
  beforeEach(async () => {
    faked.real = await startServer();
    faked.base = `${faked.real.url}/v1`;
  });
  afterEach(async () => {
    faked.fake?.uninstall();
    await faked.real.close();
    expect(faked.real.hits).toBe(0);
  });
  return faked;
}

/** A promise that the test resolves, to put events in order without timers. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}
