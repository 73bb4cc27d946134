import { missingInternal } from '../../shared/internals.js';
import { ownerOf } from '../../shared/objects.js';
import type { Router } from '../wire.js';
import { type Patches } from './patches.js';

type MockListener = (this: unknown, event: { request?: Request }) => unknown;

interface Interceptor {
  readonly emitter?: { listeners?(eventName: string): MockListener[] };
  on(eventName: string, listener: MockListener): unknown;
  off?(eventName: string, listener: MockListener): unknown;
}

/** Each keeps itself under a global symbol. The symbol's name depends on the version, so the class's name counts too. */
function runningInterceptors(): Interceptor[] {
  return Object.getOwnPropertySymbols(globalThis).flatMap((key) => {
    const value = Object(Object.getOwnPropertyDescriptor(globalThis, key)?.value) as Interceptor;
    const isForFetch =
      /^fetch(-interceptor)?$/.test(key.description ?? '') ||
      /FetchInterceptor/.test(value.constructor?.name);
    return isForFetch && 'on' in value ? [value] : [];
  });
}

const notBypassed = (): Error =>
  missingInternal({
    on: '@mswjs/interceptors',
    internal: "the fetch interceptor's emitter.listeners()",
    effect: 'nock or msw could answer a fetch in place of the fake.',
  });

/**
 * Keeps nock and msw from seeing a fetch that a fake covers. Both replace `fetch` through @mswjs/interceptors, which
 * hands a request that no listener answers to the real `fetch`, where the fake takes it.
 *
 * Wrapping `fetch` would not do: a client may have saved theirs, and they may replace it after the install. So this looks
 * for them whenever a Request's URL is read, which their `fetch` does before it asks its listeners.
 */
export function bypassFetchMocks(patches: Patches, route: Router): void {
  const owner = ownerOf(Request.prototype, 'url');
  const url = owner && Object.getOwnPropertyDescriptor(owner, 'url');
  if (!url?.get) return;

  const isFaked = (request: Request | undefined): boolean =>
    request !== undefined && route(new URL(request.url)) !== undefined;
  const unlessFaked = (listener: MockListener): MockListener =>
    function (event) {
      return isFaked(event.request) ? undefined : listener.call(this, event);
    };
  // This hears of a faked request only if the mock has too. By then the mock may have answered, so no caller is left to fail.
  const alarm: MockListener = ({ request }) => {
    if (isFaked(request)) void Promise.reject(notBypassed());
  };

  const bypassed = new WeakSet<Interceptor>();
  function bypass(interceptor: Interceptor, href: string): void {
    if (bypassed.has(interceptor)) return;
    const { emitter } = interceptor;
    const listenersOf = emitter?.listeners?.bind(emitter);
    if (!listenersOf) {
      if (route(new URL(href))) throw notBypassed();
      return;
    }
    bypassed.add(interceptor);
    // Older versions add a listener of their own with `once`, and pass a request on only when that has run.
    const own = new WeakSet<MockListener>();
    patches.wrap<Interceptor['on']>(emitter!, 'once', (once) => (eventName, listener) => {
      once.call(emitter, eventName, listener);
      own.add(listenersOf(eventName).at(-1)!);
      return emitter;
    });
    patches.wrap<Interceptor['on']>(interceptor, 'once', (once) => (eventName, listener) => {
      const result = once.call(interceptor, eventName, listener);
      // One that comes through the interceptor is a user's.
      own.delete(listenersOf(eventName).at(-1)!);
      return result;
    });
    const listeners = (eventName: string): MockListener[] =>
      listenersOf(eventName).map((one) => (eventName !== 'request' || own.has(one) ? one : unlessFaked(one)));
    patches.define(emitter!, 'listeners', { value: listeners, writable: true });
    patches.add(
      () => interceptor.on('request', alarm),
      () => interceptor.off?.('request', alarm),
    );
  }

  patches.define(owner!, 'url', {
    ...url,
    get(this: Request): unknown {
      const href = url.get!.call(this) as string;
      for (const interceptor of runningInterceptors()) bypass(interceptor, href);
      return href;
    },
  });
}
