import { STATUS_CODES } from 'node:http';
import { messageOf } from '../../shared/errors.js';
import { groupFields } from '../../shared/group-fields.js';
import type { BaseUrl } from '../base-url.js';
import { isIntegerIn, show } from '../checks.js';
import type { Settings } from '../options.js';
import type { FakeHandler, FakeRequest } from '../types.js';
import type { Responder, WireRequest, WireResponse } from '../wire.js';
import { Envelope } from './envelope.js';
import { Refusal, reply, replyFrom, StrictRefusal } from './replies.js';
import { readBody } from './request-body.js';
import { Rest } from './rest.js';
import type { Route } from './route.js';
import { Store } from './store.js';

/** The behaviour of one fake, apart from how requests reach it: faults first, then routes, then the store. */
export class Service {
  readonly requests: FakeRequest[] = [];
  readonly store: Store;
  private readonly envelope: Envelope;
  private readonly rest: Rest;
  /** The requests whose handlers are running. */
  private readonly handling = new Set<object>();
  private routes: Route[] = [];
  private faults: (number | 'network')[] = [];

  /** `onError` is told what the user's functions throw, and what `strict` refuses. */
  constructor(
    readonly base: BaseUrl,
    private readonly settings: Settings,
    private readonly onError?: (error: Error) => void,
  ) {
    this.store = new Store(settings);
    this.envelope = new Envelope(settings.envelope);
    this.rest = new Rest(this.store, settings, this.envelope);
  }

  get isHandling(): boolean {
    return this.handling.size > 0;
  }

  addRoute(route: Route): void {
    this.routes = [route, ...this.routes];
  }

  addFault(fault: unknown): void {
    if (fault !== 'network' && !isIntegerIn(fault, 400, 599)) {
      throw new TypeError(`failNext takes a status from 400 to 599 or 'network', got ${show(fault)}`);
    }
    this.faults.push(fault);
  }

  reset(): void {
    this.store.reset();
    this.requests.length = 0;
    this.handling.clear();
    this.routes = [];
    this.faults = [];
  }

  readonly respond: Responder = async (request) => {
    const response = await this.answer(request)
      .catch((cause: unknown) => this.refuse(request, cause))
      // The envelope of errors is itself at fault.
      .catch((cause: unknown) => reply(500, { error: this.report('could not answer', request, cause) }));
    return response !== 'network' && request.method === 'HEAD'
      ? { ...response, body: Buffer.alloc(0) }
      : response;
  };

  private refuse(request: WireRequest, cause: unknown): WireResponse {
    if (!(cause instanceof Refusal)) {
      return reply(500, this.envelope.error(500, this.report('could not answer', request, cause)));
    }
    if (cause instanceof StrictRefusal) this.report('refused', request, cause);
    return reply(cause.status, this.envelope.error(cause.status, cause.message), cause.headers);
  }

  private report(outcome: string, { method, url }: WireRequest, cause: unknown): string {
    const message = `The fake ${outcome} ${method} ${url.pathname}: ${messageOf(cause)}`;
    this.onError?.(new Error(message, cause instanceof Refusal ? undefined : { cause }));
    return message;
  }

  private async answer(request: WireRequest): Promise<WireResponse | 'network'> {
    const { method, url, headers } = request;
    const path = this.base.below(url);
    if (path === undefined) throw new Refusal(404, `${url.pathname} is not under ${this.base.path}`);
    const body = await readBody(request, this.settings.nestedForms);
    // Each reader gets a copy, so neither a handler nor a test can change what another sees.
    const view = (): FakeRequest => ({
      method,
      path,
      query: groupFields(url.searchParams),
      headers: { ...headers },
      body: body.content(),
    });
    this.requests.push(view());

    const fault = this.faults.shift();
    if (fault === 'network') return fault;
    if (fault) throw new Refusal(fault, `${STATUS_CODES[fault] ?? 'Failure'} (injected by failNext)`);

    for (const route of this.routes) {
      const params = route.match(method, path);
      const outcome = params && (await this.handle(route, { ...view(), params }));
      if (outcome !== undefined) return replyFrom(outcome);
    }
    return this.rest.answer({ method, url, path, body, base: url.origin + this.base.path });
  }

  private async handle({ handler }: Route, request: Parameters<FakeHandler>[0]): Promise<unknown> {
    this.handling.add(request);
    try {
      return await handler(request);
    } finally {
      this.handling.delete(request);
    }
  }
}
