import { tagOf } from '../shared/objects.js';
import { show } from './checks.js';
import { fits, isPlaceholder, type Segment } from './placeholders.js';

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

const jsonSuffix = /(?<=.)\.json$/s;

export function endsInJson(segments: readonly string[]): boolean {
  return jsonSuffix.test(segments.at(-1) ?? '');
}

/** The segments of a path, with `.json` taken off the last. */
export function withoutSuffix(segments: readonly string[]): string[] {
  return segments.map((segment, index) =>
    index === segments.length - 1 ? segment.replace(jsonSuffix, '') : segment,
  );
}

/** Marks those of some decoded segments that are written as placeholders in `written`. */
export function markPlaceholders(segments: readonly string[], written: string): Segment[] {
  const placeholders = written.split('/').filter(isPlaceholder).map(decodeSegment);
  return segments.map((text) => ({ text, isPlaceholder: placeholders.includes(text) }));
}

/** The URL that a fake stands in for. */
export class BaseUrl {
  /** Empty, or a path without a trailing slash. */
  readonly path: string;
  readonly segments: readonly string[];
  private readonly url: URL;
  /** The host and the segments of the path. */
  private readonly parts: readonly Segment[];

  constructor(given: unknown) {
    const isUrl = tagOf(given) === 'URL';
    const text = isUrl ? (given as URL).href : given;
    const url = typeof text === 'string' && URL.canParse(text) ? new URL(text) : undefined;
    if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
      throw new TypeError(`The base URL must be an absolute http or https URL, got ${show(text)}`);
    }
    if (url.search || url.hash || url.username || url.password) {
      throw new TypeError('The base URL must have no query, fragment or credentials');
    }
    this.url = url;
    this.path = url.pathname.replace(/\/+$/, '');
    this.segments = segmentsOf(this.path);
    // A URL object has encoded its braces.
    const written = isUrl ? url.href.replace(/%7B(.*?)%7D/g, '{$1}') : (text as string).trim();
    this.parts = [
      { text: url.hostname, isPlaceholder: /[*{}]/.test(url.hostname) },
      ...markPlaceholders(this.segments.filter(Boolean), written),
    ];
  }

  /** A doubled slash does not take a URL out of the base, since many servers read it as one. */
  covers(url: URL): boolean {
    if (url.origin !== this.url.origin) return false;
    const sent = segmentsOf(url.pathname).filter(Boolean);
    return this.segments.filter(Boolean).every((segment, index) => sent[index] === segment);
  }

  /** The first part that looks like a placeholder, if the URL would be under the base with such parts read as placeholders. */
  placeholderThatFits(url: URL): string | undefined {
    const placeholder = this.parts.find((part) => part.isPlaceholder);
    if (!placeholder || url.protocol !== this.url.protocol || url.port !== this.url.port) return undefined;
    const sent = [url.hostname, ...segmentsOf(url.pathname).filter(Boolean)];
    return fits([...this.parts, { text: '**', isPlaceholder: true }], sent) ? placeholder.text : undefined;
  }

  /** The part of the URL's path below the base, if it is below. Only whole segments count. */
  below(url: URL): string | undefined {
    const sent = url.pathname.split('/').slice(1);
    const inside = this.segments.every((segment, index) => decodeSegment(sent[index] ?? '') === segment);
    return inside ? `/${sent.slice(this.segments.length).join('/')}` : undefined;
  }
}
