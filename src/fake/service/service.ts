import { STATUS_CODES } from 'node:http';
import { messageOf } from '../../shared/errors.js';
import { groupFields } from '../../shared/group-fields.js';
import { AsyncSlot } from '../async-slot.js';
import { segmentsOf, type BaseUrl } from '../base-url.js';
import { show } from '../checks.js';
import type { FakeSettings } from '../options.js';
import type { FakeRequest } from '../types.js';
import { stopper, type Responder, type WireRequest, type WireResponse } from '../wire.js';
import { errorBody } from './envelope.js';
import { HttpRefusal, malformedPath, reply, replyFrom, StrictRefusal } from './replies.js';
import { readBody } from './request-body.js';
import { answerFromStore, checkStrictly } from './rest.js';
import type { HandlerRoute } from './route.js';
import { Store } from './store.js';

/** Is told what the user's functions throw for one request, and what `strict` refuses. */
export type Reporter = (error: Error, isRefusal: boolean) => void;

/** One call of `failNext`. */
export interface Fault {
  readonly kind: number | 'network';
}

/** What a reset replaces. A request keeps the state that it started in, so it cannot change a later one. */
interface State {
  readonly store: Store;
  readonly faults: Fault[];
  /** Latest first. */
  readonly routes: HandlerRoute[];
}

/** One request, from its first byte. */
interface Exchange {
  state: State;
  isOpen: boolean;
  readonly report: Reporter;
}

/** The behaviour of one fake, apart from how requests reach it: faults first, then routes, then the store. */
export class Service {
  readonly requests: FakeRequest[] = [];
  /** The answers that are not ready yet. */
  readonly pending = new Set<Promise<unknown>>();
  /** Set in a handler, and in all that it starts. */
  private readonly handled = new AsyncSlot<Exchange>();
  private latest: State;

  /** `onRequest` is called where a client starts a request. */
  constructor(
    readonly base: BaseUrl,
    private readonly settings: FakeSettings,
    private readonly onRequest: () => Reporter,
  ) {
    this.latest = { store: new Store(settings), faults: [], routes: [] };
  }

  /** The caller's state: that of its request for a handler, else the latest. */
  get state(): State {
    return this.handled.get()?.state ?? this.latest;
  }

  get isCalledByHandler(): boolean {
    return this.handled.get() !== undefined;
  }

  isQueued(fault: Fault): boolean {
    return this.latest.faults.includes(fault);
  }

  /** A handler that resets the fake goes on in the new state, unless another reset has left it behind. */
  reset(): void {
    const caller = this.handled.get();
    if (caller?.isOpen && caller.state !== this.latest) return;
    this.latest = { store: this.latest.store.fresh(), faults: [], routes: [] };
    this.requests.length = 0;
    if (caller) caller.state = this.latest;
  }

  /** The responder for a request that starts now. One that a running handler sends is a part of that handler's. */
  get respond(): Responder {
    const caller = this.handled.get();
    const exchange: Exchange = caller?.isOpen
      ? { ...caller }
      : { state: this.latest, isOpen: true, report: this.onRequest() };
    return (request) => {
      const response = this.serve(request, exchange).finally(() => {
        exchange.isOpen = false;
        this.pending.delete(response);
      });
      this.pending.add(response);
      return response;
    };
  }

  /** A base URL is taken literally. A request that it was meant for as a pattern must still not reach the real service. */
  stopperFor(url: URL): Responder | undefined {
    const placeholder = this.base.placeholderThatFits(url);
    if (placeholder === undefined) return undefined;
    const report = this.onRequest();
    return stopper(
      `${show(placeholder)} in its base URL is taken literally, not as a placeholder. ` +
        'Give the real value, or end the URL before it',
      (error) => report(error, false),
    );
  }

  private async serve(request: WireRequest, exchange: Exchange): Promise<WireResponse | 'network'> {
    const report = (cause: unknown): string => {
      const isRefusal = cause instanceof StrictRefusal;
      const outcome = isRefusal ? 'refused' : 'could not answer';
      const message = `The fake ${outcome} ${request.method} ${request.url.pathname}: ${messageOf(cause)}`;
      exchange.report(new Error(message, isRefusal ? undefined : { cause }), isRefusal);
      return message;
    };
    const response = await this.answer(request, exchange)
      .catch((cause: unknown) => this.refuse(cause, report))
      // `envelope.error` has thrown, so this reply goes without it.
      .catch((cause: unknown) => reply(500, { error: report(cause) }));
    return response !== 'network' && request.method === 'HEAD'
      ? { ...response, body: Buffer.alloc(0) }
      : response;
  }

  private refuse(cause: unknown, report: (cause: unknown) => string): WireResponse {
    const { envelope } = this.settings;
    if (!(cause instanceof HttpRefusal)) return reply(500, errorBody(envelope, 500, report(cause)));
    if (cause instanceof StrictRefusal) report(cause);
    return reply(cause.status, errorBody(envelope, cause.status, cause.message), cause.headers);
  }

  private async answer(request: WireRequest, exchange: Exchange): Promise<WireResponse | 'network'> {
    const { method, url, headers } = request;
    const path = this.base.below(url);
    if (path === undefined) {
      const reason = `${url.pathname} is not under ${this.base.path}`;
      if (!url.pathname.includes('//')) throw new HttpRefusal(404, reason);
      throw malformedPath(`${reason}: it has a doubled slash`, this.settings);
    }
    const body = await readBody(request, this.settings.nestedForms);
    // Each reader gets a copy, so neither a handler nor a test can change what another sees.
    const view = (): FakeRequest => ({
      method,
      path,
      query: groupFields(url.searchParams),
      headers: { ...headers },
      body: body.content(),
    });
    if (exchange.state === this.latest) this.requests.push(view());

    const { store, faults, routes } = exchange.state;
    const segments = segmentsOf(path);
    const hasSuffix = store.hasSuffix(segments);
    const matches = routes.flatMap((route) => {
      const params = route.match(method, segments, hasSuffix);
      return params ? [{ handler: route.handler, params }] : [];
    });
    const restRequest = { method, url, path, body, base: url.origin + this.base.path };

    if (faults.length > 0 && matches.length === 0) checkStrictly(restRequest, store);
    const fault = faults.shift()?.kind;
    if (fault === 'network') return fault;
    if (fault) throw new HttpRefusal(fault, `${STATUS_CODES[fault] ?? 'Failure'} (injected by failNext)`);

    for (const { handler, params } of matches) {
      const outcome = await this.handled.run(exchange, async () => handler({ ...view(), params }));
      if (outcome !== undefined) return replyFrom(outcome);
    }
    return answerFromStore(restRequest, exchange.state.store);
  }
}
