import { fieldsOf, type Fields } from '../fields.js';
import { writeField } from '../../../shared/objects.js';
import { classNameOf, kindOf, prototypesOf } from '../kind.js';
import type { Contents, Library } from '../types.js';

/** An entity is an ordinary instance, unless its class has lazy relations. TypeORM defines a getter for each. */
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
