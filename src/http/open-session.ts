import { checkKeys } from '../compare/options.js';
import { checkedHeaders, type HeadersInput } from '../response/headers.js';
import type { GivenStatus, IfWidened } from '../response/expectation/types.js';
import { checkDuration } from '../response/options.js';
import { checkArgument } from '../rules/arguments.js';
import type { AnyStatus, CallOptions } from './call-options.js';
import type { SessionCookies } from './cookie-jar.js';
import { fromCaller } from './from-caller.js';
import { checkSignal, namesIn, type FollowOptions, type RequestOptions } from './request-options.js';
import { checkedMethod } from './request-target.js';
import type { Expose } from './server-state.js';
import { SessionClient } from './session-client.js';
import type { SessionResponse } from './session-response.js';
import { targetOf, type App } from './target.js';

/**
 * What holds for every request of a session.
 *
 * @example
 * const admin = openSession(app, { headers: { authorization: `Bearer ${token}` } });
 */
export interface SessionOptions {
  /** Sent with every request to the app. */
  headers?: HeadersInput | undefined;
  /** Gives `flash` and `session` for an app without express-session. It is called once a response is over. */
  expose?: Expose | undefined;
  /** Milliseconds of real time to wait for a response's status and headers. Default 4,000. */
  timeout?: number | undefined;
  /** Ends every request of the session. */
  signal?: AbortSignal | undefined;
}

type SendOptions<Body, Status> = CallOptions<RequestOptions, RequestOptions<IfWidened<Status>>, Body, Status>;

/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unused-vars -- see `CallOptions` */
/** `Body` types the response's body. The plain form comes last, since `ReturnType` and `Parameters` read that one. */
interface Send {
  <Body = any, Status extends AnyStatus = string>(
    path: string | URL,
    options?: SendOptions<Body, Status>,
  ): Promise<SessionResponse<Body>>;
  <_Body, _Status extends AnyStatus>(path: string | URL, options?: RequestOptions): Promise<SessionResponse>;
}

interface SendWithMethod {
  <Body = any, Status extends AnyStatus = string>(
    method: string,
    path: string | URL,
    options?: SendOptions<Body, Status>,
  ): Promise<SessionResponse<Body>>;
  <_Body, _Status extends AnyStatus>(
    method: string,
    path: string | URL,
    options?: RequestOptions,
  ): Promise<SessionResponse>;
}

interface Follow {
  <Body = any, Status extends AnyStatus = string>(
    options?: CallOptions<FollowOptions, FollowOptions<IfWidened<Status>>, Body, Status>,
  ): Promise<SessionResponse<Body>>;
  <_Body, _Status extends AnyStatus>(options?: FollowOptions): Promise<SessionResponse>;
}
/* eslint-enable */

/**
 * One user of an app. Each request resolves to a buffered response, whatever its status.
 *
 * @example
 * await user.post('/login', { form: { name: 'ada' }, expected: { redirectTo: '/home' } });
 * const page = await user.followRedirect();
 */
export interface Session extends Readonly<
  Record<'get' | 'post' | 'put' | 'patch' | 'delete' | 'head' | 'options', Send>
> {
  /** Sends a request with any method, such as `'PURGE'`. */
  readonly request: SendWithMethod;
  /** Follows the redirect that the session's last response was. */
  readonly followRedirect: Follow;
  readonly cookies: SessionCookies;
  /** The default headers, by lower-case name. Change them at any time. */
  headers: Record<string, string | number | readonly string[] | undefined>;
  /** Waits for the requests under way, closes its streams, and frees what the session holds. Forgetting it never holds a runner open. */
  readonly close: () => Promise<void>;
}

const SESSION_OPTIONS = ['headers', 'expose', 'timeout', 'signal'] as const;

/** Under the runners' own five seconds, so that the message that names the request comes first. */
const TIMEOUT = 4000;

/** Checks the app and the options. `headers` gives the default headers of the moment. */
export function clientOf(
  app: App,
  { expose, timeout = TIMEOUT, signal, headers: given = {} }: SessionOptions,
  headers: () => unknown,
): SessionClient {
  if (expose !== undefined)
    checkArgument(typeof expose === 'function', 'Option "expose"', 'a function', expose);
  checkDuration('timeout', timeout);
  checkSignal(signal);
  if (expose && (typeof app === 'string' || 'href' in Object(app)))
    throw new TypeError('Option "expose" needs the app itself: behind a URL, its requests cannot be seen.');
  return new SessionClient(targetOf(app), { headers, expose, timeout, signal, spellings: namesIn(given) });
}

/**
 * Starts a session, with a cookie jar and default headers of its own. All the sessions of one app share one
 * listener on 127.0.0.1.
 *
 * @example
 * const user = openSession(app);
 * await user.get('/health', { expected: { status: 200 } });
 */
export function openSession(app: App, options: SessionOptions = {}): Session {
  checkKeys(options, SESSION_OPTIONS, 'session option');
  const headers = [...checkedHeaders(options.headers ?? {})].filter(([, lines]) => lines.length > 0);
  const client = clientOf(app, options, () => session.headers);
  client.target.retain();
  const pending = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  const start = (job: () => Promise<SessionResponse>): Promise<SessionResponse> => {
    if (closing)
      return Promise.reject(new Error('This session has been closed. Open another with openSession().'));
    const request = job();
    pending.add(request);
    return request.finally(() => pending.delete(request));
  };
  const sender = (method: string): Send =>
    function send(path: string | URL, given?: RequestOptions<GivenStatus>) {
      return fromCaller(send, given, () => start(() => client.request(method, path, given)));
    };
  const session: Session = {
    get: sender('GET'),
    post: sender('POST'),
    put: sender('PUT'),
    patch: sender('PATCH'),
    delete: sender('DELETE'),
    head: sender('HEAD'),
    options: sender('OPTIONS'),
    request: function request(method: string, path: string | URL, given?: RequestOptions<GivenStatus>) {
      return fromCaller(request, given, async () =>
        start(() => client.request(checkedMethod(method), path, given)),
      );
    },
    followRedirect: function follow(given?: FollowOptions<GivenStatus>) {
      return fromCaller(follow, given, () => start(() => client.followRedirect(given)));
    },
    cookies: client.jar.cookies,
    headers: Object.fromEntries(headers.map(([name, lines]) => [name, lines.length > 1 ? lines : lines[0]])),
    close: () =>
      (closing ??= Promise.allSettled(pending).then(() => {
        client.closeStreams();
        return client.target.release();
      })),
  };
  return session;
}
