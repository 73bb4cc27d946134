import { matchResponse } from '../response/match-response.js';
import type { OpenStream } from './open-stream.js';
import { assertMatch } from '../matchers/assert-response-matches.js';
import { requestLine } from '../matchers/response-report.js';
import { checkedHeaders, joined, type HeaderMap } from '../response/headers.js';
import type { GivenStatus } from '../response/expectation/types.js';
import { parseUrl } from '../response/received.js';
import { RECEIVED } from '../shared/symbols.js';
import { isLoopbackHost, Jar } from './cookie-jar.js';
import { encodeFields } from './fields.js';
import { addContentType, addCookies, failure, type Hop, type Outgoing } from './outgoing.js';
import { payloadOf } from './payload.js';
import { isRedirect, nextHop, withoutCredentials, type SentRequest } from './redirect.js';
import {
  FOLLOW_OPTIONS,
  REQUEST_OPTIONS,
  requestSettingsOf,
  type FollowOptions,
  type RequestOptions,
  type RequestSettings,
} from './request-options.js';
import { checkedPath, locate, urlAsSent } from './request-target.js';
import { sendRequest } from './send-request.js';
import { stateOf, type Expose } from './server-state.js';
import { responseOf, type Buffered, type SessionResponse } from './session-response.js';
import { basicAuthorizationOf, type Target } from './target.js';

const MAX_REDIRECTS = 20;

export interface SessionDefaults {
  /** Read anew for each request, since the user may change them. */
  readonly headers: () => unknown;
  readonly expose: Expose | undefined;
  readonly timeout: number;
  readonly signal: AbortSignal | undefined;
  /** The names of the default headers, as they were written. */
  readonly spellings: readonly string[];
}

/** One user of an app: the state behind a session, and the way its requests go. */
export class SessionClient {
  readonly jar = new Jar(() => this.cookieUrl());
  private readonly streams = new Set<OpenStream>();
  private last: SentRequest | undefined;
  private appOrigin: string | undefined;

  constructor(
    readonly target: Target,
    private readonly session: SessionDefaults,
  ) {}

  async request(
    method: string,
    path: string | URL,
    options: RequestOptions<GivenStatus> = {},
  ): Promise<SessionResponse> {
    const settings = requestSettingsOf(options, REQUEST_OPTIONS, this.session);
    const defaults = this.defaults();
    const text = checkedPath(path);
    const query = options.query === undefined ? '' : encodeFields(options.query, 'query');
    const payload = await payloadOf(options);
    return this.withApp(method, text, settings, (origin) => {
      const { url, target } = locate(method, text, query, { origin, prefix: this.target.prefix });
      const authorization = basicAuthorizationOf(url);
      if (authorization && !settings.headers.has('authorization'))
        settings.headers.set('authorization', [authorization]);
      // Each of these setters parses the URL again.
      if (authorization) url.username = url.password = '';
      const hop = { method, url, target, headers: settings.headers, payload };
      return this.sendAndFollow(hop, settings, defaults);
    });
  }

  private withApp(
    method: string,
    path: string,
    settings: RequestSettings,
    job: (origin: string) => Promise<SessionResponse>,
  ): Promise<SessionResponse> {
    return this.target.use(settings, (origin) => {
      if (typeof origin !== 'string') throw failure(method, path, origin);
      this.appOrigin = origin;
      return job(origin);
    });
  }

  async followRedirect(options: FollowOptions<GivenStatus> = {}): Promise<SessionResponse> {
    const settings = requestSettingsOf(options, FOLLOW_OPTIONS, this.session);
    const { last } = this;
    if (!last)
      throw new Error(
        'There is no redirect to follow: this session has had no response yet. Is an await missing?',
      );
    if (!isRedirect(last.status, last.headers)) {
      const lack =
        last.status >= 300 && last.status < 400 && !last.headers.has('location') ? ' without a Location' : '';
      const line = requestLine(last.hop.method, last.hop.url.href);
      throw new Error(`There is no redirect to follow: ${line} answered ${last.status}${lack}.`);
    }
    const hop = nextHop(last);
    const isToApp = hop.url.origin === this.appOrigin;
    const headers = new Map([...hop.headers, ...settings.headers]);
    return this.withApp(hop.method, hop.url.href, settings, (origin) => {
      // The app may have another port by now.
      const url = isToApp ? new URL(origin + hop.target) : hop.url;
      return this.sendAndFollow({ ...hop, url, headers }, settings, this.defaults());
    });
  }

  private async sendAndFollow(
    first: Hop,
    settings: RequestSettings,
    defaults: HeaderMap,
  ): Promise<SessionResponse> {
    const visited: string[] = [];
    for (let hop = first; ;) {
      const [sent, response, stream] = await this.send(hop, settings, defaults, visited.length > 0).catch(
        (error: unknown) => {
          const from =
            visited.length > 0 ? ` (redirected from ${requestLine(first.method, first.url.href)})` : '';
          throw failure(hop.method, urlAsSent(hop), error, from);
        },
      );
      this.last = sent;
      if (!settings.followRedirects || !isRedirect(sent.status, sent.headers)) {
        const match = settings.expectation && matchResponse(response[RECEIVED](), settings.expectation);
        const result = match && 'then' in match ? await match : match;
        if (settings.stream === 'briefly' || result?.verdict.pass === false || result?.undecided.size)
          stream?.close('its events had been judged. To go on reading, give `stream: true`');
        if (result) assertMatch(result, assertMatch);
        return response;
      }
      // A URL may come twice with other cookies, as around a login, so only the count tells a loop.
      visited.push(hop.url.href);
      hop = nextHop(sent);
      if (visited.length > MAX_REDIRECTS)
        throw failure(first.method, first.url.href, loopIn(visited, hop.url.href));
    }
  }

  private async send(
    hop: Hop,
    settings: RequestSettings,
    defaults: HeaderMap,
    redirected: boolean,
  ): Promise<[SentRequest, Buffered, OpenStream | undefined]> {
    const { url, payload } = hop;
    const isApp = url.origin === this.appOrigin;
    const headers = new Map(isApp ? defaults : withoutCredentials(defaults));
    hop.headers.forEach((lines, name) => headers.set(name, lines));
    if (payload) addContentType(headers, hop.headers, payload);
    const host = joined(headers, 'host') || undefined;
    const site = (host && parseUrl(`${url.protocol}//${host}${url.pathname}${url.search}`)) || url;
    addCookies(headers, this.jar.pairsFor(site, isApp, isLoopbackHost(url.hostname)));

    const sent: Outgoing = { ...hop, headers, isApp: isApp && this.target.isApp };
    const incoming = await sendRequest(sent, settings);
    const { stream } = incoming;
    if (stream) this.streams.add(stream);
    stream?.onClose(() => this.streams.delete(stream));
    const setCookies = incoming.headers.get('set-cookie');
    if (setCookies) this.jar.store(setCookies, site, isApp);
    const state = await stateOf(incoming.served, isApp ? this.session.expose : undefined, settings);
    return [
      { hop, status: incoming.status, headers: incoming.headers, host },
      responseOf(sent, incoming, state, { limits: settings.limits, redirected, site, target: this.target }),
      stream,
    ];
  }

  closeStreams(): void {
    this.streams.forEach((stream) => stream.close('its session was closed'));
  }

  private defaults(): HeaderMap {
    const headers = checkedHeaders(this.session.headers());
    const { authorization } = this.target;
    if (authorization && !headers.has('authorization')) headers.set('authorization', [authorization]);
    return headers;
  }

  private cookieUrl(): URL {
    const host = joined(this.defaults(), 'host') ?? '';
    return parseUrl(`http://${host}`) ?? new URL(`http://${this.target.hostname}`);
  }
}

function loopIn(visited: readonly string[], next: string): Error {
  const start = visited.lastIndexOf(next);
  const urls = [...visited.slice(start < 0 ? -2 : start), next].map((href) => requestLine(undefined, href));
  const what = start < 0 ? 'too many redirects, the last being' : 'a redirect loop';
  return new Error(`${what}: ${urls.join(' -> ')}. Gave up after ${MAX_REDIRECTS} redirects`);
}
