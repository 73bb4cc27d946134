import { show } from '../checks.js';
import type { FakeStore } from '../types.js';
import { keyOf, type Collection } from './collection.js';
import { copyJson } from './json.js';
import { copyRecord } from './store.js';

function keyFor(method: string, id: unknown): string {
  if (typeof id === 'string') return id;
  const key = keyOf(id);
  if (key === undefined)
    throw new TypeError(`${method}: the id must be a string or a number, got ${show(id)}`);
  return key;
}

/**
 * What `fake.store(name)` gives. It asks for the collection at each call, so that it outlives a reset.
 * An `HttpRefusal` that it throws inside a handler becomes the answer, as it would for the fake's own routes.
 */
export function directStore(collection: () => Collection, beforeWrite: (method: string) => void): FakeStore {
  return {
    insert(fields) {
      beforeWrite('insert');
      return copyJson(collection().add(copyRecord(fields)).row);
    },
    find(id) {
      const key = keyFor('find', id);
      return collection().has(key) ? copyJson(collection().get(key)) : undefined;
    },
    update(id, fields) {
      beforeWrite('update');
      const key = keyFor('update', id);
      return copyJson(collection().replace(key, { ...collection().get(key), ...copyRecord(fields) }));
    },
    remove(id) {
      beforeWrite('remove');
      return copyJson(collection().delete(keyFor('remove', id)));
    },
  };
}
