import type { Content, StreamedContent } from './body/content.js';
import type { HeaderMap } from './headers.js';
import { Undecidable } from './undecidable.js';

export interface Route {
  /** Reading it may throw `Undecidable`. */
  readonly path: string;
  readonly params: object;
}

export interface View {
  readonly name: string;
  readonly locals: object;
}

/** How the app handled a request. Each is there if its framework tells it, and gives `undefined` if there was none. */
export interface Handling {
  route?: (() => Route | undefined) | undefined;
  view?: (() => View | undefined) | undefined;
}

/** Any client's response in one shape. Making it reads no stream and changes nothing. */
export interface Received extends Readonly<Handling> {
  readonly status: number;
  /** Set for a mock that no handler has sent yet, and whose status is still the default. */
  readonly isUnanswered?: boolean;
  readonly headers: HeaderMap;
  /** Throws `Undecidable` if the body is gone. */
  readonly content: () => Content | StreamedContent;
  readonly method?: string | undefined;
  /** Absolute where the client knows the origin. */
  readonly url?: string | undefined;
  /** The URL that was asked for, if the client knows it after a redirect. */
  readonly firstUrl?: string | undefined;
  /** Whether the client followed a redirect to get here. */
  readonly redirected?: boolean | undefined;
  /** The request's headers, so that a body that echoes its credentials is not printed with them. */
  readonly sent?: (() => HeaderMap) | undefined;
  /** `undefined` where the response does not carry it, and an `Undecidable` where it could not be copied. */
  readonly flash?: unknown;
  readonly session?: unknown;
}

export const UNANSWERED = 'the handler has not ended the response yet. Is an await missing?';

/** Throws `Undecidable` for a mock whose status is only the default. */
export function statusOf({ status, isUnanswered }: Received): number {
  if (isUnanswered) throw new Undecidable(UNANSWERED);
  return status;
}

/** Recognises one client's response by its shape. */
export type Adapter = (value: object) => Received | undefined;

export function isBodiless(status: number, method: string | undefined): boolean {
  return status === 204 || status === 205 || status === 304 || method?.toUpperCase() === 'HEAD';
}

export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
