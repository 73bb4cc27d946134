import { isObject, tagOf } from '../shared/objects.js';

/** Kinds that `JSON.stringify` writes without losing their content. */
const jsonTags = ['Object', 'Array', 'String', 'Number', 'Boolean', 'Null', 'Undefined'];

/** A rule, or an asymmetric matcher of a runner, stands for a value that is not known. */
export function isPattern(value: unknown): boolean {
  return (
    (isObject(value) || typeof value === 'function') &&
    'asymmetricMatch' in value &&
    typeof value.asymmetricMatch === 'function'
  );
}

function toJson(value: unknown): string {
  const refusePattern = (item: unknown): void => {
    if (isPattern(item)) throw new TypeError('a rule or matcher has no CSV form; give the value itself');
  };
  refusePattern(value);
  return JSON.stringify(value, function (this: Record<string, unknown>, key, item: unknown) {
    // `item` is what `toJSON` gave, and a capture has one.
    refusePattern(this[key]);
    if (!jsonTags.includes(tagOf(item))) throw new TypeError(`a ${tagOf(item)} has no CSV form`);
    if (typeof item === 'number' && !Number.isFinite(item)) throw new TypeError(`${item} has no JSON form`);
    return item;
  });
}

/** The content of one cell. Numbers stay numbers, so that a minus sign is not taken for a formula. */
export function csvCell(value: unknown): string | number | bigint {
  if (value === null || value === undefined) return '';
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') return value;
  if (tagOf(value) === 'Date' && Number.isNaN((value as Date).getTime())) {
    throw new TypeError('the Date is invalid');
  }
  const json = toJson(value);
  // A Date, a URL or a decimal gives a string from its toJSON.
  return json.startsWith('"') ? (JSON.parse(json) as string) : json;
}
