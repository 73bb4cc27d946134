import { isObject } from './objects.js';
import { checkNesting, findLargeIntegers } from './scan-json.js';

/** `JSON.parse`, except that an integer that does not fit a number becomes a bigint. Past a limit, a RangeError. */
export function parseJson(text: string): unknown {
  checkNesting(text);
  const integers = findLargeIntegers(text);
  if (integers.length === 0) return JSON.parse(text);

  // Each goes through the parser as a string that starts with a mark. JSON has one way to write a NUL.
  let written = '\\u0000';
  while (text.includes(written)) written += written;
  const pieces: string[] = [];
  let from = 0;
  for (const { start, digitsEnd, end } of integers) {
    pieces.push(`${text.slice(from, start)}"${written}${text.slice(start, digitsEnd)}"`);
    from = end;
  }
  pieces.push(text.slice(from));
  let value: unknown;
  try {
    value = JSON.parse(pieces.join(''));
  } catch {
    // The error must speak of the text as it came.
    return JSON.parse(text);
  }
  return withBigints(value, '\0'.repeat(written.length / 6));
}

function withBigints(value: unknown, mark: string): unknown {
  const root = [value];
  const pending = [root as object] as Record<PropertyKey, unknown>[];
  const visit = (container: Record<PropertyKey, unknown>, key: PropertyKey): void => {
    const inner = container[key];
    if (typeof inner === 'string') {
      if (inner.charCodeAt(0) === 0 && inner.startsWith(mark))
        container[key] = BigInt(inner.slice(mark.length));
    } else if (isObject(inner)) pending.push(inner as typeof container);
  };
  for (let container = pending.pop(); container; container = pending.pop()) {
    if (Array.isArray(container))
      for (let index = 0; index < container.length; index++) visit(container, index);
    else for (const key of Object.keys(container)) visit(container, key);
  }
  return root[0];
}
