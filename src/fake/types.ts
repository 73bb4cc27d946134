/**
 * The options of `resourceFake` and `useResourceFake`.
 *
 * @example
 * resourceFake(baseUrl, { records: { users: [{ uid: 'ada' }] }, idKey: 'uid', nextId: () => randomUUID() });
 */
export interface ResourceFakeOptions {
  /** The first records, by collection path (`'users'`, `'users/1/posts'`). They are stored as JSON copies. */
  records?: Readonly<Record<string, readonly object[]>>;
  /** The field that holds a record's id. The default is `'id'`. */
  idKey?: string;
  /** The lowest id to assign (1 by default), or a function that makes one. An id that is taken is skipped. */
  nextId?: number | ((collection: string) => string | number);
}

/**
 * A request that reached the fake.
 *
 * @example
 * expect(accounts.requests[0]).toMatchObject({ method: 'POST', path: '/users', body: { name: 'Ada' } });
 */
export interface FakeRequest {
  /** In upper case. */
  method: string;
  /** The path below the base URL as it was sent, without the query. */
  path: string;
  /** A repeated name holds an array. */
  query: Record<string, string | string[]>;
  /** Names are in lower case. */
  headers: Record<string, string>;
  /** Parsed JSON or form fields, else text, else bytes; `undefined` if there was no body. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as with `Request.json()`, the test knows the type
  body: any;
}

/**
 * What a handler answers.
 *
 * @example
 * accounts.on('GET', '/users', () => ({ status: 429, headers: { 'retry-after': 30 }, body: { error: 'Busy' } }));
 */
export interface FakeReply {
  /** From 200 to 599. The default is 200. */
  status?: number;
  headers?: Readonly<Record<string, string | number | readonly string[]>>;
  /** A string is sent as text, a Uint8Array as bytes, and anything else as JSON. */
  body?: unknown;
}

type Outcome = FakeReply | Response | undefined | void;

/**
 * Answers a route in place of the store. Returning nothing passes the request on.
 *
 * @example
 * const avatar: FakeHandler = ({ params }) => ({ body: { url: `/avatars/${params.id}.png` } });
 */
export type FakeHandler = (
  request: FakeRequest & { params: Record<string, string> },
) => Outcome | Promise<Outcome>;

/**
 * A loopback server in front of a fake. Leaving it open does not keep the process alive.
 *
 * @example
 * const server = await accounts.listen();
 * await fetch(`${server.url}/users`);
 * await server.close();
 */
export interface FakeServer {
  /** Stands for the base URL, its path included. It has no trailing slash. */
  readonly url: string;
  close(): Promise<void>;
}

/**
 * An in-memory REST service at a base URL.
 *
 * @example
 * const accounts: ResourceFake = resourceFake(baseUrl).install();
 */
export interface ResourceFake {
  /**
   * The requests since the last reset, oldest first. It is always the same array.
   *
   * @example
   * expect(accounts.requests.map(({ method }) => method)).toEqual(['POST', 'GET']);
   */
  readonly requests: readonly FakeRequest[];
  /**
   * Copies of a collection's records, oldest first.
   *
   * @example
   * expect(accounts.records('users/1/posts')).toEqual([{ id: 1, title: 'Notes' }]);
   */
  records<T extends object = Record<string, unknown>>(collection: string): T[];
  /**
   * Overrides a route until the next reset. `:name` stands for one segment and a last `*` for the rest; the
   * method `'*'` is any method. The latest route is asked first.
   *
   * @example
   * accounts.on('POST', '/users/:id/lock', ({ params }) => ({ status: 202, body: { locked: params.id } }));
   */
  on(method: string, path: string, handler: FakeHandler): ResourceFake;
  /**
   * Fails the next request with a status from 400 to 599, or a broken connection. Calls queue up.
   *
   * @example
   * accounts.failNext(503).failNext('network');
   */
  failNext(fault: number | 'network'): ResourceFake;
  /**
   * Restores the first records, and drops the log, the routes and the queued faults.
   *
   * @example
   * afterEach(() => accounts.reset());
   */
  reset(): void;
  /**
   * Starts to catch requests under the base URL. A second call changes nothing.
   *
   * @example
   * const accounts = resourceFake(baseUrl).install();
   */
  install(): ResourceFake;
  /**
   * Stops catching requests. The records and the log stay.
   *
   * @example
   * afterAll(() => accounts.uninstall());
   */
  uninstall(): void;
  /**
   * Serves the same store on a free port of 127.0.0.1, whether or not the fake is installed.
   *
   * @example
   * const { url } = await accounts.listen();
   * await promisify(execFile)('node', ['sync.js'], { env: { ...process.env, ACCOUNTS_URL: url } });
   */
  listen(): Promise<FakeServer>;
}
