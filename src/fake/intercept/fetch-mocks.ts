import type { Router } from '../wire.js';
import { prototypesOf, type Patches } from './patches.js';

type Listener = (this: unknown, event: { request: Request }) => unknown;
type Listeners = (this: object, eventName: string) => Listener[];

/** The emitters of the running fetch interceptors. Each keeps itself in a global, whose name depends on its version. */
function runningEmitters(): object[] {
  return Object.getOwnPropertySymbols(globalThis)
    .filter(({ description }) => description === 'fetch-interceptor' || description === 'fetch')
    .flatMap((key) => (Reflect.get(globalThis, key) as { emitter?: object } | undefined)?.emitter ?? [])
    .filter((emitter) => typeof Reflect.get(emitter, 'listeners') === 'function');
}

/**
 * Keeps nock and msw from seeing a fetch that a fake covers. Both replace `fetch` through @mswjs/interceptors, which
 * hands a request that no listener answers to the real `fetch`, where the fake takes it.
 *
 * Wrapping `fetch` would not do: a client may have saved theirs, and they may replace it after the install. So this looks
 * for them whenever a Request's URL is read, which their `fetch` does before it asks its listeners.
 */
export function bypassFetchMocks(patches: Patches, route: Router): void {
  const owner = prototypesOf(Request.prototype).find((one) => Object.hasOwn(one, 'url'));
  const url = owner && Object.getOwnPropertyDescriptor(owner, 'url');
  if (!url?.get) return;

  const unlessFaked = (listener: Listener): Listener =>
    function (event) {
      return route(new URL(event.request.url)) ? undefined : listener.call(this, event);
    };
  const bypassed = new WeakSet<object>();
  function bypass(emitter: object): void {
    if (bypassed.has(emitter)) return;
    bypassed.add(emitter);
    patches.wrap<Listeners>(
      emitter,
      'listeners',
      (original) =>
        function (eventName) {
          const listeners = original.call(this, eventName);
          return eventName === 'request' ? listeners.map(unlessFaked) : listeners;
        },
    );
  }

  patches.define(owner!, 'url', {
    ...url,
    get(this: Request): unknown {
      runningEmitters().forEach(bypass);
      return url.get!.call(this);
    },
  });
}
