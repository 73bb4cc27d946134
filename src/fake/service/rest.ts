import { isKeyed } from '../../shared/objects.js';
import { segmentsOf } from '../base-url.js';
import type { FakeRequest } from '../types.js';
import type { WireResponse } from '../wire.js';
import type { Collection, Row } from './collection.js';
import { Refusal, reply } from './replies.js';
import type { RequestBody } from './request-body.js';
import { nameOf, type Store } from './store.js';

export interface RestRequest extends Pick<FakeRequest, 'method' | 'path' | 'query'> {
  body: RequestBody;
  /** The base URL as the client addressed it. */
  base: string;
}

/** Whether a query's text spells the value. Objects and arrays have no spelling. */
function spells(text: string, value: unknown): boolean {
  if (typeof value === 'number' && /^-?\d+\.\d+$/.test(text)) return Number(text) === value;
  return (value === null || typeof value !== 'object') && String(value) === text;
}

function filter(rows: Row[], query: RestRequest['query']): Row[] {
  const tests = Object.entries(query).map(([field, texts]) => [field, [texts].flat()] as const);
  return rows.filter((row) =>
    tests.every(
      ([field, texts]) => Object.hasOwn(row, field) && texts.some((text) => spells(text, row[field])),
    ),
  );
}

/** JSON Merge Patch (RFC 7396): objects merge at every depth, and `null` removes a field. */
function mergePatch(target: unknown, patch: Row): Row {
  const merged = new Map(isKeyed(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, isKeyed(value) ? mergePatch(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}

function patched(row: Row, body: RequestBody): Row {
  if (body.type === 'application/json-patch+json') {
    throw new Refusal(415, 'JSON Patch is not supported; send the fields to change');
  }
  return body.type === 'application/merge-patch+json'
    ? mergePatch(row, body.fields())
    : { ...row, ...body.fields() };
}

function answerCollection(collection: Collection, name: string, request: RestRequest): WireResponse {
  const { method, query, body, base } = request;
  if (method === 'GET' || method === 'HEAD') return reply(200, filter(collection.all(), query));
  if (method !== 'POST') {
    throw new Refusal(405, `${method} is not allowed on the collection ${name}`, {
      allow: 'GET, HEAD, POST',
    });
  }
  const [key, row] = collection.add(body.fields());
  return reply(201, row, { location: `${base}/${name}/${encodeURIComponent(key)}` });
}

function answerRecord(
  collection: Collection,
  key: string,
  { method, path, body }: RestRequest,
): WireResponse {
  switch (method) {
    case 'GET':
    case 'HEAD':
      return reply(200, collection.get(key));
    case 'PUT':
      collection.get(key);
      return reply(200, collection.replace(key, body.fields()));
    case 'PATCH':
      return reply(200, collection.replace(key, patched(collection.get(key), body)));
    case 'DELETE':
      collection.delete(key);
      return reply(204);
    default: {
      const hint = method === 'POST' ? '; if it is a collection, declare it in options.records' : '';
      throw new Refusal(405, `${method} is not allowed on the record ${path}${hint}`, {
        allow: 'GET, HEAD, PUT, PATCH, DELETE',
      });
    }
  }
}

/** Answers from the store, or throws a `Refusal`. It is synchronous, so writes never interleave. */
export function answerRest(store: Store, request: RestRequest): WireResponse {
  const parents = segmentsOf(request.path);
  const last = parents.pop() ?? '';
  const bare = last.replace(/(?<=.)\.json$/s, '');
  if (last === '' || request.path.includes('//'))
    throw new Refusal(404, `${request.path} names no collection`);
  const segments = [...parents, bare];
  if (store.isCollection(segments)) {
    return answerCollection(store.collection(segments), nameOf(segments), request);
  }
  const collection = store.collection(parents);
  // An id may itself end in ".json".
  return answerRecord(collection, collection.has(last) ? last : bare, request);
}
