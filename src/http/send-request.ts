import { AsyncResource } from 'node:async_hooks';
import {
  request as startRequest,
  type Agent,
  type ClientRequest,
  type ClientRequestArgs,
  type IncomingMessage,
} from 'node:http';
import { Collector } from '../response/body/collector.js';
import type { Bytes } from '../response/body/content.js';
import { joined, rawHeaderMapOf, type HeaderMap } from '../response/headers.js';
import { afterRealTime } from '../response/real-timers.js';
import { ownClientRequest } from '../shared/client-request.js';
import { messageOf } from '../shared/errors.js';
import { missingInternal } from '../shared/internals.js';
import { Connection, portOf, type Served } from './connection.js';
import { isLoopbackHost } from './cookie-jar.js';
import { abortErrorOf, onAbort, timedOut } from './deadlines.js';
import { openStream, type OpenStream } from './open-stream.js';
import { isRedirect } from './redirect.js';
import { headerLinesOf, type Outgoing } from './outgoing.js';
import type { RequestSettings } from './request-options.js';

export interface Incoming {
  readonly status: number;
  readonly statusText: string;
  readonly headers: HeaderMap;
  /** Empty where there is a `stream`. */
  readonly content: Bytes;
  readonly stream?: OpenStream | undefined;
  readonly served: Served | undefined;
}

/** All of an agent that node:http needs. A fake takes the request at this method, before any socket is opened. */
const AGENTS = new Map(
  ['http:', 'https:'].map((protocol) => {
    const addRequest = (request: ClientRequest, { connect }: { connect: () => Connection }): void =>
      request.onSocket(connect().socket);
    return [protocol, { protocol, keepAlive: true, options: {}, addRequest } as unknown as Agent];
  }),
);

type Start = (options: ClientRequestArgs) => ClientRequest;

/**
 * Starts a request that nock and msw do not see. Their older versions replace the exports of node:http. The newer ones
 * take every new socket, except one that is made in the context that they have for their own.
 */
const startUnseen: Start = (options) => {
  const start = (): ClientRequest => new (ownClientRequest())(options);
  const { __MSW_INTERNAL_CONNECTION_CONTEXT: context } = globalThis as {
    __MSW_INTERNAL_CONNECTION_CONTEXT?: { run(job: typeof start): ClientRequest };
  };
  return context ? context.run(start) : start();
};

const REFUSED = 'ECONNREFUSED';
const BLOCKED_BY_NOCK = 'ENETUNREACH';

const NOT_UNSEEN = {
  on: '@mswjs/interceptors',
  internal: 'its way around the interception of node:http and of sockets',
  effect: 'nock or msw took a request that was for a local server.',
};
const NO_AGENT = {
  on: 'node',
  internal: 'the calls between an HTTP request and its agent (addRequest, onSocket)',
  effect: 'A session cannot send requests.',
};

const isMswLoaded = (): boolean => Object.keys(globalThis).some((key) => key.startsWith('__MSW'));

/**
 * Sends one request and reads the whole response, unless that is to stay a stream.
 * The app under test is no outside service, so nock and msw get a request for loopback only if nothing listens there.
 */
export function sendRequest(outgoing: Outgoing, settings: RequestSettings): Promise<Incoming> {
  const { url, isApp } = outgoing;
  if (isApp) return sendWith(startUnseen, outgoing, settings);
  const isLocal = isLoopbackHost(url.hostname) || ['0.0.0.0', '[::]'].includes(url.hostname);
  return Connection.noticeClosed(url)
    .then(() => sendWith(isLocal ? startUnseen : startRequest, outgoing, settings))
    .catch((error: Error) => {
      if (!isLocal || codeOf(error.cause) !== REFUSED) throw error;
      return sendWith(startRequest, outgoing, settings).catch((second: Error) =>
        Promise.reject(codeOf(second.cause) === BLOCKED_BY_NOCK ? error : second),
      );
    });
}

function sendWith(start: Start, outgoing: Outgoing, settings: RequestSettings): Promise<Incoming> {
  const { timeout, limits, signals, stream, spellings } = settings;
  const { method, url, target, payload, isApp } = outgoing;
  return new Promise((resolve, reject) => {
    const aborted = abortErrorOf(signals);
    if (aborted) return reject(aborted);
    const headers = headerLinesOf(outgoing, spellings, start === startUnseen);
    const context = new AsyncResource('kobold-matchers.request');
    const agent = AGENTS.get(url.protocol);
    let connection: Connection | undefined;
    let request: ClientRequest;
    let response: IncomingMessage | undefined;
    let opened: OpenStream | undefined;
    let isSettled = false;
    let cancelTimer = afterRealTime(timeout, () => fail(timedOut('no response', timeout)));

    const settle = (): void => {
      isSettled = true;
      cancelTimer();
      stopListening();
    };
    const fail = (error: Error): void => {
      if (isSettled) return;
      settle();
      if (connection) connection.onAppError = undefined;
      request.destroy();
      reject(error);
    };
    const stopListening = onAbort(signals, fail);
    const connect = (): Connection => {
      connection = Connection.take(url, isApp);
      connection.context = context;
      connection.onAppError = (cause) => fail(new Error(`the app failed: ${messageOf(cause)}`, { cause }));
      return connection;
    };

    /** Whether a mock took the request in spite of `startUnseen`. It then has an agent of its own, or reads no socket. */
    const wasSeen = (): boolean => {
      if (start !== startUnseen) return false;
      if (!connection) return (Object(request) as { agent?: unknown }).agent !== agent;
      // Other tools that replace sockets may answer for a URL.
      return connection.socket.bytesRead === 0 && (isApp || isMswLoaded());
    };

    /** `socket` is given after a switch of protocols, where the response ends with its headers. */
    const read = (message: IncomingMessage, socket?: { destroy(): unknown }): void => {
      response = message;
      if (wasSeen()) return fail(missingInternal(NOT_UNSEEN));
      const local = connection?.served;
      const served = isApp ? local : undefined;
      const received = rawHeaderMapOf(message.rawHeaders);
      const collector = new Collector(received, 'yes');
      const status = message.statusCode!;
      const head = { status, statusText: message.statusMessage ?? '', headers: received, served };
      const finish = (): void => {
        settle();
        // A server may answer before it has read a large body, and never read the rest.
        if (!request.writableFinished) request.destroy();
        resolve({ ...head, content: collector.content() });
      };
      socket?.destroy();
      if (socket) return finish();
      if (stream && !isRedirect(status, received)) {
        settle();
        const open = openStream(message, received, limits.bodyTimeout);
        opened = open;
        open.onClose(onAbort(signals, (error) => open.close(error)));
        if (connection) connection.onAppError = (cause) => open.close(`the app failed: ${messageOf(cause)}`);
        return resolve({ ...head, content: collector.content(), stream: open });
      }
      // Most bodies come in the packet of their headers, and are over before they need a timer.
      void Promise.resolve().then(() => {
        if (isSettled || message.complete) return;
        cancelTimer();
        cancelTimer = afterRealTime(limits.bodyTimeout, () => fail(collector.timedOut(limits)));
        if (local && endsWithConnection(received)) closeOnceFinished(local);
      });
      message.on('data', (chunk: Uint8Array) => {
        collector.add(chunk);
        const overflow = collector.overflow(limits);
        if (overflow) fail(overflow);
      });
      message.on('end', finish).on('error', (error) => fail(collector.brokeOff(error)));
    };

    const send = (): void => {
      const { protocol, hostname: host } = url;
      const options = { method, protocol, host, port: portOf(url), path: target, headers, agent, connect };
      request = start(options);
      // No limit: past it, Node would drop headers without a word.
      request.maxHeadersCount = 0;
      request.on('response', read).on('upgrade', read).on('connect', read);
      request.on('error', (error) => {
        const isParseError = String(codeOf(error)).startsWith('HPE_');
        if (response?.complete && isParseError) {
          const surplus = surplusAfter(response, error);
          return opened ? opened.fail(surplus.message) : fail(surplus);
        }
        // Once there is a response, an error that cuts it short comes from the response.
        if (response || isSettled) return;
        if (connection?.wasClosedUnread) send();
        else if (codeOf(error) === BLOCKED_BY_NOCK && wasSeen()) fail(missingInternal(NOT_UNSEEN));
        else fail(explained(error, connection));
      });
      connection?.expectFreed(request);
      request.end(payload?.bytes);
    };
    try {
      send();
    } catch (error) {
      settle();
      connection?.socket.destroy();
      // Of our options, only the agent can have a wrong type. Once it has connected, only `onSocket` can throw.
      if (connection || codeOf(error) === 'ERR_INVALID_ARG_TYPE') throw missingInternal(NO_AGENT);
      // Node's own errors have a code.
      throw !codeOf(error) && wasSeen() ? missingInternal(NOT_UNSEEN) : error;
    }
  });
}

function endsWithConnection(headers: HeaderMap): boolean {
  const coding = joined(headers, 'transfer-encoding');
  return coding !== undefined && !/chunked\s*$/i.test(coding);
}

/** Such a body has no other end, and Node's server would leave a connection that is kept alive open. */
function closeOnceFinished({ req, res }: Served): void {
  if (res.writableEnded) req.socket.end();
  else res.once('finish', () => req.socket.end());
}

function surplusAfter({ headers }: IncomingMessage, cause: Error): Error {
  const length = headers['content-length'];
  const hint =
    length === undefined ? '' : `. Its Content-Length is ${length}, which must count bytes, not characters`;
  return new Error(`the server sent more bytes after the end of the response${hint}`, { cause });
}

function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}

function explained(cause: Error, connection: Connection | undefined): Error {
  if (codeOf(cause) === REFUSED) return new Error('the connection was refused (ECONNREFUSED)', { cause });
  const advice = connection?.isReusedUnseen
    ? `. If the server closes its connections unannounced, send the header connection: 'close'`
    : '';
  return new Error(messageOf(cause) + advice, { cause });
}
