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
  /**
   * Only the collections in `records` exist, and a query parameter must be declared or be a field.
   * With `useResourceFake`, a request that breaks either rule fails the test, as does an unused `failNext`.
   */
  strict?: boolean;
  /** The names of the paging parameters. Lists then send `Link` and `X-Total-Count`. */
  paging?: PagingPosition & {
    /** The parameter that holds the number of records on a page. */
    size: string;
    /** The size where a request gives none. Without it, such a list is sent whole. */
    defaultSize?: number;
  };
  /** The name of the parameter that sorts, as in `?sort=-age,name`. */
  sort?: string;
  /** The parameters that filter nothing. `'expand'` also covers `expand[0]`. */
  ignoreQuery?: readonly string[];
  /** Functions that shape the bodies. */
  envelope?: FakeEnvelope;
  /** Reads `metadata[k]=v` in a form as an object, and `tags[]` or `tags[0]` as an array. */
  nestedForms?: boolean;
}

/** The parameter that holds a page's number (from 1), a count of records to skip, or the id to start after. */
type PagingPosition =
  | { page: string; offset?: never; after?: never }
  | { offset: string; page?: never; after?: never }
  | { after: string; page?: never; offset?: never };

type AnyRecord = Record<string, unknown>;

/**
 * Functions that shape the bodies of the fake's own routes. What a handler returns is sent as it is.
 *
 * @example
 * const envelope: FakeEnvelope = {
 *   list: (data, { total }) => ({ data, total }),
 *   record: (user) => ({ user }),
 *   unwrap: (body) => body.user,
 * };
 */
export interface FakeEnvelope {
  /** The body of a list. `total` counts the records that pass the filters, on all pages. */
  list?(records: AnyRecord[], info: { total: number; hasMore: boolean; collection: string }): unknown;
  /** The body for one record that is read, created or changed. It does not apply inside a list. */
  record?(record: AnyRecord, info: { collection: string }): unknown;
  /** The body after a DELETE, which then has the status 200. */
  deleted?(record: AnyRecord, info: { collection: string }): unknown;
  /** The body of every error, those from `failNext` included. */
  error?(status: number, reason: string): unknown;
  /** Takes the record's fields out of the body of a POST, PUT or PATCH. Anything but an object gets 400. */
  unwrap?(body: FakeRequest['body'], info: { collection: string }): unknown;
}

/**
 * One collection, read and written without a request. It takes and gives copies.
 * Inside a handler, its errors for a missing or a taken id become the answers 404 and 409.
 *
 * @example
 * accounts.on('POST', '/users/:id', ({ params, body }) => ({ body: accounts.store('users').update(params.id, body) }));
 */
export interface FakeStore<T extends object = AnyRecord> {
  /** Stores a record under its own id or an assigned one, and returns it. */
  insert(fields: FieldsOf<T>): T;
  /** The record with this id, or `undefined`. */
  find(id: IdOf<T>): T | undefined;
  /** Sets top-level fields, and returns the record. Throws if there is none. */
  update(id: IdOf<T>, fields: FieldsOf<T>): T;
  /** Deletes the record, and returns it. Throws if there is none. */
  remove(id: IdOf<T>): T;
}

/** Without a type of record, any object will do: an interface is not a `Record`. */
type FieldsOf<T> = string extends keyof T ? object : Partial<T>;

/** Without a type of record its id is `unknown`, and is checked at the call. */
type IdOf<T> = string extends keyof T ? unknown : Id;

/** `undefined` is a TypeError. It is in the type because `params.id` has it under `noUncheckedIndexedAccess`. */
type Id = string | number | bigint | undefined;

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
  /** Parsed JSON or form fields, else text, else bytes; `undefined` if there was no body. An upload is a `File`. */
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
  /** A string is sent as text, a Uint8Array, Blob or File as bytes, and anything else as JSON. */
  body?: unknown;
}

type HandlerResult = FakeReply | Response | undefined | void;

/**
 * Answers a route in place of the store. Returning nothing passes the request on.
 *
 * @example
 * const avatar: FakeHandler = ({ params }) => ({ body: { url: `/avatars/${params.id}.png` } });
 */
export type FakeHandler = (
  request: FakeRequest & { params: Record<string, string> },
) => HandlerResult | Promise<HandlerResult>;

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
   * Reads and writes a collection without a request, in a test or in a handler.
   *
   * @example
   * const { id } = accounts.store('users').insert({ name: 'Grace' });
   */
  store<T extends object = Record<string, unknown>>(collection: string): FakeStore<T>;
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
   * A `strict` `resourceFake` then throws the first error of its handlers.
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
