import { checkKeys } from '../compare/options.js';
import type { GivenStatus, IfWidened, ResponseExpectation } from '../response/expectation/types.js';
import { checkArgument } from '../rules/arguments.js';
import type { AnyStatus, CallOptions } from './call-options.js';
import { fromCaller } from './from-caller.js';
import { clientOf, type SessionOptions } from './open-session.js';
import { REQUEST_OPTIONS, type RequestOptions } from './request-options.js';
import type { SessionResponse } from './session-response.js';
import type { App } from './target.js';

const METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options'] as const;

const KEYS = ['method', 'path', 'expose', ...REQUEST_OPTIONS];

type HttpMethod = (typeof METHODS)[number];

/**
 * One request, and what its response must be like.
 *
 * @example
 * const health: AssertRequestOptions = { path: '/health', expected: { status: 200 } };
 */
export interface AssertRequestOptions<Status = never>
  extends RequestOptions<Status>, Pick<SessionOptions, 'expose'> {
  /** Default `'get'`. */
  method?: HttpMethod | Uppercase<HttpMethod> | undefined;
  path: string;
  expected: ResponseExpectation<unknown, Status>;
}

/**
 * Sends one request in a session of its own, and rejects with an `AssertionError` unless the response matches.
 *
 * @example
 * await assertRequest(app, { method: 'get', path: '/health', expected: { status: 200 } });
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as for a session
export function assertRequest<Body = any, Status extends AnyStatus = string>(
  app: App,
  options: CallOptions<AssertRequestOptions, AssertRequestOptions<IfWidened<Status>>, Body, Status>,
): Promise<SessionResponse<Body>>;
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- see `CallOptions`
export function assertRequest<_Body, _Status extends AnyStatus>(
  app: App,
  options: AssertRequestOptions,
): Promise<SessionResponse>;
export function assertRequest(
  app: App,
  options: AssertRequestOptions<GivenStatus>,
): Promise<SessionResponse> {
  return fromCaller(assertRequest, options, async () => {
    checkKeys(options, KEYS, 'assertRequest() option');
    const { method = 'get', path, expose, ...request } = options;
    const isKnown = typeof method === 'string' && METHODS.includes(method.toLowerCase() as HttpMethod);
    checkArgument(
      isKnown,
      '"method"',
      "one of get, post, put, patch, delete, head and options (for others, use a session's request())",
      method,
    );
    if (request.expected === undefined)
      throw new TypeError('assertRequest() needs "expected", or it would check nothing.');
    return clientOf(app, { expose }, () => ({})).request(method.toUpperCase(), path, request);
  });
}
