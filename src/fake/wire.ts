/** A whole request, from whichever client. Header names are in lower case. */
export interface WireRequest {
  method: string;
  url: URL;
  headers: Record<string, string>;
  body: Buffer;
}

/** A whole response. Header names are in lower case. */
export interface WireResponse {
  status: number;
  headers: Record<string, string | string[]>;
  body: Buffer;
}

/** Answers a request, or gives `'network'` to have the connection broken. If it rejects, the client fails with that error. */
export type Responder = (request: WireRequest) => Promise<WireResponse | 'network'>;

export function notIntercepted(method: string, url: URL, rest: string): Error {
  const error = new Error(`The fake stopped ${method} ${url.origin}${url.pathname}${rest}`);
  return Object.assign(error, { code: 'ERR_FAKE_NOT_INTERCEPTED' });
}

/** A responder that fails a request in its client. It also reports that, since the code under test may catch the error. */
export function stopper(reason: string, report: (error: Error) => void): Responder {
  return ({ method, url }) => {
    const error = notIntercepted(method, url, `: ${reason}`);
    report(new Error(error.message));
    return Promise.reject(error);
  };
}

/** Finds the installed fake whose base URL covers `url`. */
export type Router = (url: URL) => Responder | undefined;

/** The URL of a request line's target, which is a path or, when sent to a proxy, a whole URL. */
export function targetUrl(origin: string, target: string): URL | undefined {
  const text = target.startsWith('/') ? origin + target : target;
  return URL.canParse(text) ? new URL(text) : undefined;
}

/** Header pairs as an object, with the values of a repeated name joined. */
export function joinHeaders(pairs: Iterable<readonly [string, unknown]>): Record<string, string> {
  const headers = new Map<string, string>();
  for (const [rawName, value] of pairs) {
    if (value === undefined) continue;
    const name = rawName.toLowerCase();
    const values = [headers.get(name) ?? [], value as string | string[]].flat();
    headers.set(name, values.join(name === 'cookie' ? '; ' : ', '));
  }
  return Object.fromEntries(headers);
}
