import { isKeyed } from '../../shared/objects.js';
import { segmentsOf } from '../base-url.js';
import { show } from '../checks.js';
import type { FakeSettings } from '../options.js';
import type { WireResponse } from '../wire.js';
import type { Collection } from './collection.js';
import type { Envelope } from './envelope.js';
import { withoutSuffix } from './json-suffix.js';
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

/** The routes that a fake has by itself. They are synchronous, so writes never interleave. */
export class Rest {
  constructor(
    private readonly store: Store,
    private readonly settings: FakeSettings,
    private readonly envelope: Envelope,
  ) {}

  /** Answers from the store, or throws an `HttpRefusal`. */
  answer(request: RestRequest): WireResponse {
    const { method, url } = request;
    const target = this.targetOf(request);
    const { collection, key } = target;
    if (key !== undefined) return this.answerRecord(collection, key, request);
    if (isRead(method)) return this.list(target, url);
    if (method === 'POST') return this.create(collection, request);
    const hint = handlerHint(method, `/${collection.name}`);
    throw new HttpRefusal(405, `${method} is not allowed on the collection ${collection.name}${hint}`, {
      allow: 'GET, HEAD, POST',
    });
  }

  /** Throws what `strict` would refuse the request for, and changes nothing. */
  checkStrictly(request: RestRequest): void {
    try {
      this.targetOf(request);
    } catch (error) {
      if (error instanceof StrictRefusal) throw error;
    }
  }

  private targetOf({ method, path, url }: RestRequest): RestTarget {
    const { store, settings } = this;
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

  private list({ collection, filters, order }: RestTarget, url: URL): WireResponse {
    const { paging } = this.settings;
    const entries = collection.entries(order, conditionOf(filters));
    const page = paging
      ? pageOf({ collection, entries, order }, url, paging)
      : { entries, hasMore: false, headers: {} };
    const info = { total: entries.length, hasMore: page.hasMore, collection: collection.name };
    const rows = page.entries.map(({ row }) => row);
    return reply(200, this.envelope.list(rows, info), page.headers);
  }

  private create(collection: Collection, { body, base }: RestRequest): WireResponse {
    const { name } = collection;
    const { key, row } = collection.add(this.envelope.unwrap(body.data(), name));
    return reply(201, this.envelope.record(row, name), {
      location: `${base}/${name}/${encodeURIComponent(key)}`,
    });
  }

  private answerRecord(collection: Collection, key: string, request: RestRequest): WireResponse {
    const { method, path, body } = request;
    const { name } = collection;
    const send = (row: RecordFields): WireResponse => reply(200, this.envelope.record(row, name));
    const fields = (): RecordFields => this.envelope.unwrap(body.data(), name);
    switch (method) {
      case 'GET':
      case 'HEAD':
        return send(collection.get(key));
      case 'PUT':
        // A missing record is a 404, whatever the body holds.
        collection.get(key);
        return send(collection.replace(key, fields()));
      case 'PATCH':
        return send(collection.replace(key, patched(collection.get(key), body.type, fields)));
      case 'DELETE': {
        const deleted = this.envelope.deleted(collection.delete(key), name);
        return reply(deleted === undefined ? 204 : 200, deleted);
      }
      default: {
        const hint =
          handlerHint(method, `/${name}/:id`) +
          (method === 'POST' ? '; if it is a collection, declare it in options.records' : '');
        throw new HttpRefusal(405, `${method} is not allowed on the record ${path}${hint}`, {
          allow: 'GET, HEAD, PUT, PATCH, DELETE',
        });
      }
    }
  }
}
