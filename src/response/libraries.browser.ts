import { parseString, splitCookiesString } from 'set-cookie-parser';
import MimeType from 'whatwg-mimetype';
import type * as Libraries from './libraries.js';

export const loadMimeType: typeof Libraries.loadMimeType = () => MimeType;
export const loadCookieParser: typeof Libraries.loadCookieParser = () => ({
  parseString,
  splitCookiesString,
});
export const loadTimers: typeof Libraries.loadTimers = () => globalThis;
export const loadResponse: typeof Libraries.loadResponse = () => Response;
