import { hasMethods } from '../fields.js';
import { classNameOf } from '../kind.js';
import { NO_FIELDS, scalar, type Contents, type Library } from '../types.js';

interface EntityCollection {
  isInitialized(): boolean;
  getItems(check: false): unknown[];
}

/** An entity is an ordinary instance. Its relations are collections and references. */
export const mikroOrm: Library = (sample) => {
  if (!hasMethods(sample, 'isInitialized')) return undefined;
  if (hasMethods(sample, 'getItems', 'getIdentifiers')) return readCollection;
  if (hasMethods(sample, 'unwrap', 'getEntity')) return readReference;
  return hasMethods(sample, 'unwrap', 'bind', 'load') ? readLazyProperty : undefined;
};

function readCollection(collection: EntityCollection): Contents {
  if (collection.isInitialized())
    return { kind: 'array', items: collection.getItems(false), fields: NO_FIELDS };
  return scalar('Collection', 'not loaded', {
    unreadable: 'A MikroORM collection is not loaded, so its elements cannot be judged. Populate it first.',
  });
}

function readReference(reference: { unwrap(): object }): Contents {
  const entity = reference.unwrap();
  return { kind: 'record', fields: entity, name: classNameOf(entity) };
}

function readLazyProperty(reference: { unwrap(): unknown }): Contents {
  return { kind: 'record', fields: { value: reference.unwrap() }, name: 'Ref' };
}
