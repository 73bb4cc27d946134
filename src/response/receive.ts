import { escapeText } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { classNameOf, kindOf } from '../compare/values/kind.js';
import { isThenable } from '../rules/arguments.js';
import { messageOf } from '../shared/errors.js';
import { isObject } from '../shared/objects.js';
import { RECEIVED } from '../shared/symbols.js';
import { fromAxios } from './adapters/axios.js';
import { fromFetch } from './adapters/fetch.js';
import { fromGot } from './adapters/got.js';
import { fromInject } from './adapters/inject.js';
import { fromLambda } from './adapters/lambda.js';
import { fromNodeHttp, fromUndiciRequest } from './adapters/node-http.js';
import { fromNodeMocksHttp } from './adapters/node-mocks-http.js';
import { fromOfetch } from './adapters/ofetch.js';
import { fromPlaywright } from './adapters/playwright.js';
import { fromSupertest } from './adapters/supertest.js';
import type { Adapter, Received } from './received.js';

/** The first to know a shape takes it, so got comes before node:http, and the loosest shape last. */
const ADAPTERS: readonly Adapter[] = [
  (value) => (value as { [RECEIVED]?: () => Received })[RECEIVED]?.(),
  fromOfetch,
  fromFetch,
  fromSupertest,
  fromAxios,
  fromGot,
  fromNodeHttp,
  fromUndiciRequest,
  fromInject,
  fromPlaywright,
  fromNodeMocksHttp,
  fromLambda,
];

/** Takes any client's response, or an error that carries one. Anything else is a TypeError. */
export function receive(value: unknown): Received {
  if (isThenable(value)) {
    throw new TypeError(
      'toMatchResponse() was given a promise, not a response. Await it first, or use `await expect(promise).resolves`.',
    );
  }
  const received = adapt(value) ?? adapt((value as { response?: unknown } | null | undefined)?.response);
  if (received) return received;
  throw new TypeError(
    `toMatchResponse() needs an HTTP response, not ${describe(value)}. It takes those of fetch, undici, node:http, axios, got, ky, ofetch, ` +
      'supertest, Fastify, Playwright, node-mocks-http and Lambda. For loose parts use createResponseStub().',
  );
}

function adapt(value: unknown): Received | undefined {
  if (!isObject(value)) return undefined;
  for (const adapter of ADAPTERS) {
    const received = adapter(value);
    if (received) return received;
  }
  return undefined;
}

/** Shows no field's value: a request, or a client's error, holds credentials. */
function describe(value: unknown): string {
  if (!isObject(value)) return printValue(value);
  if (kindOf(value) === 'error') return `an error that carries none (${printValue(messageOf(value), 200)})`;
  if (Array.isArray(value)) return 'an array';
  const name = kindOf(value) === 'plain' ? 'an object' : `an instance of ${escapeText(classNameOf(value))}`;
  return `${name} with the keys ${printValue(Object.keys(value))}`;
}
