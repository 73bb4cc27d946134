import { Cookie } from 'tough-cookie';
import { splitCookiesString } from 'set-cookie-parser';
import MimeType from 'whatwg-mimetype';
import type * as Libraries from './libraries.js';

export const loadMimeType: typeof Libraries.loadMimeType = () => MimeType;
export const loadCookieParser: typeof Libraries.loadCookieParser = () => ({
  splitCookiesString,
});
export const loadTimers: typeof Libraries.loadTimers = () => globalThis;

/** A browser's own `Response` drops Set-Cookie from its headers. A `Headers` that stands alone keeps it. */
export const loadResponse: typeof Libraries.loadResponse = () => {
  const { Response, Headers } = realmWithFetch();
  return class extends Response {
    constructor(...[body, init]: ConstructorParameters<typeof Response>) {
      super(body, init);
      Object.defineProperty(this, 'headers', { value: new Headers(init?.headers) });
    }
  };
};

/** Jest's jsdom takes this build in ESM mode. Its window has no `Response`, but the Node around it does. */
function realmWithFetch(): typeof globalThis {
  if (typeof Response === 'function') return globalThis;
  return process.getBuiltinModule('node:vm').runInThisContext('globalThis') as typeof globalThis;
}

export const loadToughCookie: typeof Libraries.loadToughCookie = () => ({ Cookie });
