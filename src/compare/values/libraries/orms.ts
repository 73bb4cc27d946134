import { writeField } from '../../../shared/objects.js';
import { fieldsOf, hasMethods, type Fields } from '../fields.js';
import { classNameOf, kindOf, prototypesOf } from '../kind.js';
import { NO_FIELDS, scalar, type Contents, type Library } from '../types.js';

export const sequelize: Library = (sample) =>
  hasMethods(sample, 'getDataValue', 'setDataValue', 'equalsOneOf') ? readRow : undefined;

/** `dataValues` has the included rows too. Rows of two models are never equal. */
function readRow(row: { dataValues?: object }): Contents {
  const name = classNameOf(row);
  return { kind: 'record', fields: row.dataValues ?? NO_FIELDS, name, type: name };
}

/** `Prisma.DbNull`, `JsonNull` and `AnyNull`, whose fields are the same. */
export const prisma: Library = (sample) =>
  Symbol.for('prisma.objectEnumValue') in sample
    ? (value: { toString(): string }) => scalar('Prisma', value.toString())
    : undefined;

/** A TypeORM entity is an ordinary instance, unless its class has lazy relations, each of which has a getter. */
export const typeorm: Library = (sample) => {
  if (kindOf(sample) !== 'instance') return undefined;
  const isLazyRelation = (member: PropertyDescriptor): boolean =>
    String(Reflect.get(member, 'get')).includes('[resolveIndex]');
  const members = [sample, ...prototypesOf(sample)].flatMap((link) =>
    Object.values(Object.getOwnPropertyDescriptors(link)),
  );
  return members.some(isLazyRelation) ? readEntity : undefined;
};

/** A loaded relation `photos` is kept as `__photos__`. Reading `photos` itself could start a query. */
function readEntity(entity: Fields): Contents {
  const fields: Fields = {};
  for (const key of fieldsOf(entity)) {
    const [, bookkeeping, relation] = /^__(has_|promise_)?(.+)__$/.exec(String(key)) ?? [];
    if (!bookkeeping) writeField(fields, relation ?? key, entity[key]);
  }
  return { kind: 'record', fields, name: classNameOf(entity) };
}

interface EntityCollection {
  isInitialized(): boolean;
  getItems(check: false): unknown[];
}

/** A MikroORM entity is an ordinary instance. Its relations are collections and references. */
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
