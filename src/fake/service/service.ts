import { STATUS_CODES } from 'node:http';
import { messageOf } from '../../shared/errors.js';
import { groupFields } from '../../shared/group-fields.js';
import type { BaseUrl } from '../base-url.js';
import { isIntegerIn, show } from '../checks.js';
import type { FakeRequest } from '../types.js';
import type { Responder, WireRequest, WireResponse } from '../wire.js';
import { Refusal, reply, replyFrom } from './replies.js';
import { readBody } from './request-body.js';
import { answerRest } from './rest.js';
import type { Route } from './route.js';
import type { Store } from './store.js';

/** The behaviour of one fake, apart from how requests reach it: faults first, then routes, then the store. */
export class Service {
  readonly requests: FakeRequest[] = [];
  /** What the user's handlers and `nextId` have thrown since the last reset. */
  readonly errors: Error[] = [];
  private routes: Route[] = [];
  private faults: (number | 'network')[] = [];

  constructor(
    readonly base: BaseUrl,
    readonly store: Store,
  ) {}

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
    this.errors.length = 0;
    this.routes = [];
    this.faults = [];
  }

  readonly respond: Responder = async (request) => {
    const response = await this.answer(request).catch((cause: unknown) => {
      if (cause instanceof Refusal) return reply(cause.status, { error: cause.message }, cause.headers);
      const error = `The fake could not answer ${request.method} ${request.url.pathname}: ${messageOf(cause)}`;
      this.errors.push(new Error(error, { cause }));
      return reply(500, { error });
    });
    return response !== 'network' && request.method === 'HEAD'
      ? { ...response, body: Buffer.alloc(0) }
      : response;
  };

  private async answer(request: WireRequest): Promise<WireResponse | 'network'> {
    const { method, url, headers } = request;
    const path = this.base.below(url);
    if (path === undefined) throw new Refusal(404, `${url.pathname} is not under ${this.base.path}`);
    const body = await readBody(request);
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
      const outcome = params && (await route.handler({ ...view(), params }));
      if (outcome !== undefined) return replyFrom(outcome);
    }
    const query = groupFields(url.searchParams);
    return answerRest(this.store, { method, path, query, body, base: url.origin + this.base.path });
  }
}
