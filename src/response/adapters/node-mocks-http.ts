import { contentOf, EMPTY, type Content } from '../body/content.js';
import { headerMapOf } from '../headers.js';
import { isBodiless, UNANSWERED, type Adapter } from '../received.js';
import { stringifyJson } from '../stringify-json.js';
import { Undecidable } from '../undecidable.js';

interface MockCookie {
  value: unknown;
  options?: Partial<Record<'path' | 'domain', string> & Record<'httpOnly' | 'secure', boolean>> & {
    sameSite?: string | boolean;
    maxAge?: number;
    expires?: Date;
  };
}

interface MockResponse {
  statusCode: number;
  cookies?: Record<string, MockCookie>;
  getHeaders(): object;
  _getData(): unknown;
  _getChunks(): Uint8Array[];
  _getRedirectUrl(): string;
  _getRenderView(): string;
  _isEndCalled(): boolean;
  headersSent: boolean;
}

/** The mock response of node-mocks-http, read as Express would have sent it. */
export const fromNodeMocksHttp: Adapter = (value) => {
  const response = value as MockResponse;
  if (typeof response._getData !== 'function' || typeof response.getHeaders !== 'function') return undefined;
  const location = response._getRedirectUrl() || undefined;
  const headers = headerMapOf([
    ...Object.entries(response.getHeaders()),
    ['set-cookie', Object.entries(response.cookies ?? {}).map(setCookieLine)],
  ]);
  if (location) headers.set('location', [location]);
  if (!headers.has('content-type') && !contentOf(response._getData(), 'maybe'))
    headers.set('content-type', ['application/json; charset=utf-8']);
  const isAnswered = response.headersSent || response._isEndCalled() || location || response._getRenderView();
  return {
    status: response.statusCode,
    isUnanswered: !isAnswered && response.statusCode === 200,
    headers,
    content: () => contentOfMock(response),
  };
};

function contentOfMock(response: MockResponse): Content {
  const data = response._getData();
  const chunks = response._getChunks();
  if (isBodiless(response.statusCode, undefined)) return EMPTY;
  if (chunks.length > 0) {
    if (data !== '')
      throw new Undecidable('the mock was written both strings and Buffers, and lost their order');
    return { bytes: Buffer.concat(chunks), coded: 'maybe' };
  }
  if (data === '' && !response._isEndCalled()) throw new Undecidable(UNANSWERED);
  return contentOf(data, 'maybe') ?? { text: stringifyJson(data, 'The body of the mock response') };
}

function setCookieLine([name, { value, options = {} }]: [string, MockCookie]): string {
  const { path = '/', domain, httpOnly, secure, sameSite, maxAge, expires } = options;
  const text = typeof value === 'object' ? `j:${JSON.stringify(value)}` : `${value as string}`;
  return [
    `${name}=${encodeURIComponent(text)}`,
    typeof maxAge === 'number' && `Max-Age=${Math.floor(maxAge / 1000)}`,
    domain && `Domain=${domain}`,
    `Path=${path}`,
    expires && `Expires=${expires.toUTCString()}`,
    httpOnly && 'HttpOnly',
    secure && 'Secure',
    sameSite &&
      `SameSite=${sameSite === true ? 'Strict' : sameSite.replace(/^./, (first) => first.toUpperCase())}`,
  ]
    .filter(Boolean)
    .join('; ');
}
