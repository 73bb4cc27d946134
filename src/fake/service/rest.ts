import { isKeyed } from '../../shared/objects.js';
import { segmentsOf, withoutSuffix } from '../base-url.js';
import { show } from '../checks.js';
import type { FakeSettings } from '../options.js';
import type { WireResponse } from '../wire.js';
import type { Collection } from './collection.js';
import { dataBody, unwrap } from './envelope.js';
import type { SortOrder, RecordFields } from './order.js';
import { pageOf } from './paging.js';
import { conditionOf, readFilters, readOrder, refuseNestedFilters, type Filter } from './query.js';
import { HttpRefusal, malformedPath, reply, StrictRefusal } from './replies.js';
import type { RequestBody } from './request-body.js';
import type { Store } from './store.js';

export interface RestRequest {
  method: string;
  url: URL;
  /** The path below the base URL. */
  path: string;
  body: RequestBody;
  /** The base URL as the client addressed it. */
  base: string;
}

/** What a request is for: a collection, or the record with the key in it. */
interface RestTarget {
  collection: Collection;
  key: string | undefined;
  filters: readonly Filter[];
  order: SortOrder;
}

const RECORD_METHODS = ['GET', 'HEAD', 'PUT', 'PATCH', 'DELETE'];
const isRead = (method: string): boolean => method === 'GET' || method === 'HEAD';

function handlerHint(method: string, route: string): string {
  return `; to answer it, add on(${show(method)}, ${show(route)}, handler)`;
}

/** JSON Merge Patch (RFC 7396): objects merge at every depth, and `null` removes a field. */
function mergePatch(target: unknown, patch: RecordFields): RecordFields {
  const merged = new Map(isKeyed(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, isKeyed(value) ? mergePatch(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}

function patched(row: RecordFields, type: string | undefined, fields: () => RecordFields): RecordFields {
  if (type === 'application/json-patch+json') {
    throw new HttpRefusal(415, 'JSON Patch is not supported; send the fields to change');
  }
  return type === 'application/merge-patch+json' ? mergePatch(row, fields()) : { ...row, ...fields() };
}

/** The routes that a fake has by itself. They are synchronous, so writes never interleave. May throw an `HttpRefusal`. */
export function answerFromStore(request: RestRequest, store: Store): WireResponse {
  const { method, url, path, body, base } = request;
  const { envelope } = store.settings;
  const target = targetOf(request, store);
  const { collection, key } = target;
  const { name } = collection;
  const bodyOf = (row: RecordFields): unknown => dataBody(envelope, 'record', row, { collection: name });
  const fields = (): RecordFields => unwrap(envelope, body.data(), name);

  if (key === undefined) {
    if (isRead(method)) return list(target, url, store.settings);
    if (method === 'POST') {
      const added = collection.add(fields());
      return reply(201, bodyOf(added.row), { location: `${base}/${name}/${encodeURIComponent(added.key)}` });
    }
    const hint = handlerHint(method, `/${name}`);
    throw new HttpRefusal(405, `${method} is not allowed on the collection ${name}${hint}`, {
      allow: 'GET, HEAD, POST',
    });
  }
  if (!RECORD_METHODS.includes(method)) {
    const hint =
      handlerHint(method, `/${name}/:id`) +
      (method === 'POST' ? '; if it is a collection, declare it in options.records' : '');
    throw new HttpRefusal(405, `${method} is not allowed on the record ${path}${hint}`, {
      allow: RECORD_METHODS.join(', '),
    });
  }
  // A missing record is a 404, whatever the body holds.
  const row = collection.get(key);
  if (isRead(method)) return reply(200, bodyOf(row));
  if (method === 'DELETE') {
    collection.delete(key);
    return envelope.deleted
      ? reply(200, dataBody(envelope, 'deleted', row, { collection: name }))
      : reply(204);
  }
  const changed = method === 'PUT' ? fields() : patched(row, body.type, fields);
  return reply(200, bodyOf(collection.replace(key, changed)));
}

/** Throws what `strict` would refuse the request for, and changes nothing. */
export function checkStrictly(request: RestRequest, store: Store): void {
  try {
    targetOf(request, store);
  } catch (error) {
    if (error instanceof StrictRefusal) throw error;
  }
}

function targetOf({ method, path, url }: RestRequest, store: Store): RestTarget {
  const { settings } = store;
  const sent = segmentsOf(path);
  if (!sent.at(-1) || path.includes('//')) throw malformedPath(`${path} names no collection`, settings);
  const segments = store.hasSuffix(sent) ? withoutSuffix(sent) : sent;
  const key = store.isCollection(segments) ? undefined : segments.pop();
  const collection = store.collection(segments, key);
  // Read for every request, so that `strict` refuses an unknown parameter before a write.
  const filters = readFilters(url.searchParams, collection, settings);
  if (key !== undefined || !isRead(method)) return { collection, key, filters, order: [] };
  refuseNestedFilters(filters, collection, settings);
  return { collection, key, filters, order: readOrder(url.searchParams, collection, settings) };
}

function list({ collection, filters, order }: RestTarget, url: URL, settings: FakeSettings): WireResponse {
  const { paging, envelope } = settings;
  const entries = collection.entries(order, conditionOf(filters));
  const page = paging
    ? pageOf({ collection, entries, order }, url, paging)
    : { entries, hasMore: false, headers: {} };
  const info = { total: entries.length, hasMore: page.hasMore, collection: collection.name };
  const rows = page.entries.map(({ row }) => row);
  return reply(200, dataBody(envelope, 'list', rows, info), page.headers);
}
