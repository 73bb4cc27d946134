import { classNameOf, kindOf, prototypesOf } from '../kind.js';
import { EXACT, type Mode } from '../mode.js';
import type { Outcome, Walk } from '../protocol.js';
import { fieldsOf, sameFields, type Fields } from './fields.js';

type Method = (this: object, other?: object) => unknown;

export function methodOf(value: object, name: string): Method | undefined {
  const method = (value as Fields)[name];
  return typeof method === 'function' ? (method as Method) : undefined;
}

function ownEquality(value: object): Method | undefined {
  return methodOf(value, 'isEqualNode') ?? methodOf(value, 'equals');
}

/** Whether an instance has state that its fields do not show, as far as that can be told from outside. */
export function hidesState(value: object): boolean {
  if (kindOf(value) !== 'instance' || Object.keys(value).length > 0) return false;
  if (Symbol.toStringTag in value) return true;
  if (fieldsOf(value).length > 0) return false;
  return (
    Reflect.ownKeys(value).length > 0 ||
    prototypesOf(value).some(
      (link) =>
        Reflect.ownKeys(link).some((key) => key !== 'constructor') ||
        /#\p{ID_Start}/u.test(String(link.constructor)),
    )
  );
}

/** Whether an instance, as a pattern, is matched by its fields and nothing else. */
export function isMatchedByFields(value: object): boolean {
  return !ownEquality(value) && !hidesState(value);
}

/** Compares two objects, of which at least one is an instance of a user's class. */
export function sameInstances(expected: object, actual: object, mode: Mode, walk: Walk): Outcome {
  if (kindOf(expected) === 'instance' && kindOf(actual) === 'instance') {
    const equals = ownEquality(expected);
    if (equals && ownEquality(actual)) {
      if (equals !== ownEquality(actual) && !sameClass(expected, actual)) return false;
      if (equals.call(expected, actual) !== true) return false;
      return !isEntity(expected) || sameEntities(expected, actual, mode, walk);
    }
  }
  if (hidesState(expected)) {
    if (!sameClass(expected, actual) || !hidesState(actual)) return false;
    if (methodOf(expected, 'toJSON')) return walk.same(jsonOf(expected), jsonOf(actual), EXACT);
    return 'it shows no fields and has no equals() or toJSON(), so it matches only itself';
  }
  if (
    !mode.partial &&
    hidesState(actual) &&
    fieldsOf(expected).every((key) => (expected as Fields)[key] === undefined)
  ) {
    return 'it hides its state, so it is not known to be empty';
  }
  return sameFields(expected, actual, mode, walk);
}

function sameClass(expected: object, actual: object): boolean {
  return classNameOf(expected) === classNameOf(actual);
}

export function jsonOf(value: object): unknown {
  return methodOf(value, 'toJSON')?.call(value);
}

/** The `equals` of an object with an id (a Mongoose document, a domain entity) often compares ids alone. */
function isEntity(value: object): boolean {
  return ('id' in value || '_id' in value) && !methodOf(value, 'isEqualNode');
}

function sameEntities(expected: object, actual: object, mode: Mode, walk: Walk): boolean {
  if (methodOf(expected, 'toJSON')) return walk.same(jsonOf(expected), jsonOf(actual), mode);
  return fieldsOf(expected).length < 2 || sameFields(expected, actual, mode, walk);
}
