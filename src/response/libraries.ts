import type * as ToughCookie from 'tough-cookie';
import type * as Vm from 'node:vm';
import type * as SetCookieParser from 'set-cookie-parser';
import type MimeType from 'whatwg-mimetype';
import { lazily } from '../shared/lazily.js';

// These wait for their first use. The browser build takes libraries.browser.ts in place of this file.
export const loadMimeType = lazily<typeof MimeType>('whatwg-mimetype');
export const loadCookieParser =
  lazily<Pick<typeof SetCookieParser, 'splitCookiesString'>>('set-cookie-parser');
export const loadTimers = lazily<object>('node:timers');

/** jsdom's window has no `Response`, but the Node around it does. */
export const loadResponse = (): typeof Response =>
  globalThis.Response ?? (lazily<typeof Vm>('node:vm')().runInThisContext('Response') as typeof Response);
export const loadToughCookie = lazily<Pick<typeof ToughCookie, 'Cookie'>>('tough-cookie');
