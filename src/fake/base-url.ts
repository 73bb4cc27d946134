import { show } from './checks.js';
import { placeholderIn } from './placeholders.js';

/** Decodes a path segment. One that is not valid percent-encoding stands for itself. */
function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** The decoded segments of a path. A slash at either end is ignored. */
export function segmentsOf(path: string): string[] {
  const inner = path.replace(/^\/|\/$/g, '');
  return inner === '' ? [] : inner.split('/').map(decodeSegment);
}

/** A placeholder would be taken as text, so the requests that it was meant for would reach the real service. */
function refusePlaceholders(url: URL, text: string): void {
  const placeholder = /[*{}]/.test(url.hostname)
    ? url.hostname
    : placeholderIn(text.trim().replace(/^[^/]*\/*[^/]*/, ''));
  if (placeholder === undefined) return;
  throw new TypeError(
    `The base URL cannot have a placeholder, got ${show(placeholder)}. Give the real value, or end the URL before it`,
  );
}

/** The URL that a fake stands in for. */
export class BaseUrl {
  /** Empty, or a path without a trailing slash. */
  readonly path: string;
  readonly segments: readonly string[];
  private readonly origin: string;

  constructor(given: unknown) {
    const isUrl = Object.prototype.toString.call(given) === '[object URL]';
    const text = isUrl ? (given as URL).href : given;
    const url = typeof text === 'string' && URL.canParse(text) ? new URL(text) : undefined;
    if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
      throw new TypeError(`The base URL must be an absolute http or https URL, got ${show(text)}`);
    }
    if (url.search || url.hash || url.username || url.password) {
      throw new TypeError('The base URL must have no query, fragment or credentials');
    }
    // A URL object has encoded its braces.
    refusePlaceholders(url, isUrl ? url.href.replace(/%7B(.*?)%7D/g, '{$1}') : (text as string));
    this.origin = url.origin;
    this.path = url.pathname.replace(/\/+$/, '');
    this.segments = segmentsOf(this.path);
  }

  /** A doubled slash does not take a URL out of the base, since many servers read it as one. */
  covers(url: URL): boolean {
    if (url.origin !== this.origin) return false;
    const sent = segmentsOf(url.pathname).filter(Boolean);
    return this.segments.filter(Boolean).every((segment, index) => sent[index] === segment);
  }

  /** The part of the URL's path below the base, if it is below. Only whole segments count. */
  below(url: URL): string | undefined {
    const sent = url.pathname.split('/').slice(1);
    const inside = this.segments.every((segment, index) => decodeSegment(sent[index] ?? '') === segment);
    return inside ? `/${sent.slice(this.segments.length).join('/')}` : undefined;
  }
}
