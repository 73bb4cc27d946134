import { elementsOf, firstUnequalElement } from '../compare/values/binary.js';
import { count } from '../compare/text/escape.js';
import { minus, plus, type Shown } from './shown.js';
import type { Style } from './style.js';

const CONTEXT = 8;

/** Two unequal binary values of one type, around the first offset at which they differ. */
export function showChangedBytes(expected: object, actual: object, style: Style): Shown {
  const offset = firstUnequalElement(expected, actual);
  const [wanted, found] = [elementsOf(expected), elementsOf(actual)];
  const isBytes = /^Uint8/.test((wanted as Uint8Array)[Symbol.toStringTag]);
  const start = Math.max(0, offset - CONTEXT);

  const show = (elements: typeof wanted): string => {
    const end = Math.min(elements.length, offset + CONTEXT + 1);
    const cells = Array.from({ length: Math.max(end, offset + 1) - start }, (_, n) => {
      const element = elements[start + n];
      const text =
        element === undefined ? 'end' : isBytes ? element.toString(16).padStart(2, '0') : String(element);
      return start + n === offset ? style.changed(`[${text}]`) : text;
    });
    return [...(start > 0 ? ['…'] : []), ...cells, ...(end < elements.length ? ['…'] : [])].join(' ');
  };
  const size = count(found.length, isBytes ? 'byte' : 'element');
  const sizes = wanted.length === found.length ? size : `${size}, not ${count(wanted.length)}`;
  return {
    lines: [minus(show(wanted), style), plus(show(found), style)],
    remark: `first differs at ${isBytes ? 'offset' : 'index'} ${offset} (${sizes})`,
  };
}
