export type { ResponseCookie } from '../response/cookies.js';
export { assertRequest, type AssertRequestOptions } from './assert-request.js';
export type { SessionCookies } from './cookie-jar.js';
export { openSession, type Session, type SessionOptions } from './open-session.js';
export type { RequestOptions } from './request-options.js';
export type { SessionResponse } from './session-response.js';
export type { App } from './target.js';
