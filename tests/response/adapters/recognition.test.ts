import { Readable } from 'node:stream';
import { isMisuse } from '../support/outcomes.js';

const [method, stream] = [() => {}, () => Readable.from([])];

it.each<[string, object]>([
  ['fetch, without headers', { status: 200, clone: method }],
  ['axios, without a status', { config: {}, data: '', headers: {} }],
  ['axios, without a config', { status: 200, data: '', headers: {} }],
  ['supertest, without a status', { statusType: 2, header: {} }],
  ['supertest, without a statusType', { status: 200, header: {} }],
  ['supertest, without headers', { status: 200, statusType: 2 }],
  ['got, without a status', { rawBody: Buffer.from(''), rawHeaders: [] }],
  ['node:http, as a request', Object.assign(stream(), { rawHeaders: [] })],
  ['node:http, without headers', Object.assign(stream(), { statusCode: 200 })],
  ['node:http, without a stream', { statusCode: 200, rawHeaders: [] }],
  ['undici, without a status', { headers: {}, body: stream() }],
  ['undici, without headers', { statusCode: 200, body: stream(), trailers: {} }],
  ['inject, without a status', { raw: {}, rawPayload: Buffer.from('') }],
  ['inject, without raw', { statusCode: 200, rawPayload: Buffer.from('') }],
  ['inject, without a payload', { statusCode: 200, raw: {} }],
  ['Playwright, without a status', { headersArray: () => [] }],
  ["node-mocks-http, as a server's own response", { statusCode: 200, getHeaders: () => ({}) }],
  ['node-mocks-http, without headers', { statusCode: 200, _getData: method }],
])('takes no look-alike of %s for a response', (_, value) =>
  isMisuse(value, { status: 200 }, 'toMatchResponse() needs an HTTP response'),
);

it("explains why a Playwright page's response is not taken", () => {
  const response = { status: () => 200, headersArray: async () => [], allHeaders: method };
  isMisuse(response, { status: 200 }, 'gives its headers only asynchronously');
});
