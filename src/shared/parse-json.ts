import { isObject } from './objects.js';
import { checkNesting, findLargeIntegers } from './scan-json.js';

/** `JSON.parse`, except that an integer that does not fit a number becomes a bigint. Past a limit, a RangeError. */
export function parseJson(text: string): unknown {
  checkNesting(text);
  // Each goes through the parser as a string that starts with a mark. JSON has one way to write a NUL.
  let written = '';
  let [from, batch] = [0, [] as string[]];
  const pieces: string[] = [];
  findLargeIntegers(text, ({ start, digitsEnd, end }) => {
    if (!written) for (written = '\\u0000'; text.includes(written);) written += written;
    batch.push(`${text.slice(from, start)}"${written}${text.slice(start, digitsEnd)}"`);
    from = end;
    // Millions of short pieces would take several times the memory of their text.
    if (batch.length < 4096) return;
    pieces.push(batch.join(''));
    batch = [];
  });
  if (!written) return JSON.parse(text);
  pieces.push(batch.join(''), text.slice(from));
  let value: unknown;
  try {
    value = JSON.parse(pieces.splice(0).join(''));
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
    else
      for (const key in container)
        if (Object.prototype.hasOwnProperty.call(container, key)) visit(container, key);
  }
  return root[0];
}
