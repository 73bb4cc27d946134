import { show } from '../checks.js';
import type { Paging } from '../options.js';
import type { Collection } from './collection.js';
import { indexAfter, type StoredRecord, type SortOrder } from './order.js';
import { HttpRefusal } from './replies.js';

/** The records that a request selects, in their order. */
export interface Listing {
  collection: Collection;
  entries: readonly StoredRecord[];
  order: SortOrder;
}

export interface Page {
  entries: readonly StoredRecord[];
  hasMore: boolean;
  headers: Record<string, string>;
}

/** Where a page starts, and by link relation the positions of other pages. `null` is a link without a position. */
interface PagePlace {
  start: number;
  links: Partial<Record<'first' | 'prev' | 'next' | 'last', string | number | null>>;
}

function readOne(query: URLSearchParams, name: string): string | undefined {
  const texts = query.getAll(name);
  if (texts.length > 1) throw new HttpRefusal(400, `${name} must be given once, got ${show(texts)}`);
  return texts[0];
}

function readInteger(query: URLSearchParams, name: string, min: number): number | undefined {
  const text = readOne(query, name);
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) < min) {
    throw new HttpRefusal(400, `${name} must be an integer of ${min} or more, got ${show(text)}`);
  }
  if (!Number.isSafeInteger(Number(text)))
    throw new HttpRefusal(400, `${name} is too large, got ${show(text)}`);
  return Number(text);
}

function placeOfPage(page: number, size: number, total: number): PagePlace {
  const last = Math.max(Math.ceil(total / size), 1);
  const prev = page > 1 ? Math.min(page - 1, last) : undefined;
  return { start: (page - 1) * size, links: { first: 1, prev, next: page + 1, last } };
}

function placeOfOffset(start: number, size: number, total: number): PagePlace {
  const last = Math.max(Math.ceil(total / size) - 1, 0) * size;
  const prev = start > 0 ? Math.max(Math.min(start, total) - size, 0) : undefined;
  return { start, links: { first: 0, prev, next: start + size, last } };
}

function placeOfCursor(name: string, key: string | undefined, size: number, listing: Listing): PagePlace {
  const { collection, entries, order } = listing;
  const cursor = key === undefined ? undefined : collection.lastEntryOf(key);
  if (key !== undefined && !cursor) {
    throw new HttpRefusal(400, `${name} must be the id of a record in ${collection.name}, got ${show(key)}`);
  }
  const start = cursor ? indexAfter(entries, cursor, order) : 0;
  return { start, links: { first: null, next: entries[start + size - 1]?.key } };
}

function linkHeader(url: URL, name: string, links: PagePlace['links']): string {
  return Object.entries(links)
    .filter(([, position]) => position !== undefined)
    .map(([relation, position]) => {
      const target = new URL(url);
      if (position === null) target.searchParams.delete(name);
      else target.searchParams.set(name, String(position));
      return `<${target.href}>; rel="${relation}"`;
    })
    .join(', ');
}

/** The page that `url` asks for, with its `Link` and `X-Total-Count`. A page past the end is empty. */
export function pageOf(listing: Listing, url: URL, paging: Paging): Page {
  const { searchParams: query } = url;
  const { style, position } = paging;
  const total = listing.entries.length;
  const size = readInteger(query, paging.size, 1) ?? paging.defaultSize;
  const { start, links } =
    style === 'page'
      ? placeOfPage(readInteger(query, position, 1) ?? 1, size, total)
      : style === 'offset'
        ? placeOfOffset(readInteger(query, position, 0) ?? 0, size, total)
        : placeOfCursor(position, readOne(query, position), size, listing);
  const hasMore = start + size < total;
  const link = linkHeader(url, position, hasMore ? links : { ...links, next: undefined });
  return {
    entries: listing.entries.slice(start, start + size),
    hasMore,
    headers: { link, 'x-total-count': String(total) },
  };
}
