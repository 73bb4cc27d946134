import { isObject, tagOf } from '../shared/objects.js';
import { ASYMMETRIC } from '../shared/symbols.js';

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

/** A value of the user's that is a matcher too may still say how it is written. A capture's `toJSON` gives only its label. */
function refusePattern(value: unknown): void {
  if (!isPattern(value)) return;
  const { $$typeof, toJSON } = value as { $$typeof?: unknown; toJSON?: unknown };
  if ($$typeof === ASYMMETRIC || typeof toJSON !== 'function')
    throw new TypeError('a rule or matcher has no CSV form; give the value itself');
}

function toJson(value: unknown): string {
  refusePattern(value);
  return JSON.stringify(value, function (this: Record<string, unknown>, key, item: unknown) {
    // `item` is what `toJSON` gave.
    refusePattern(this[key]);
    refusePattern(item);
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
