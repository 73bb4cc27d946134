import { detailOf, stepsOf, type Difference } from '../compare/explain/difference.js';
import { count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { elementsOf, firstUnequalElement, isBinary } from '../compare/values/binary.js';
import { baseOf, kindOf } from '../compare/values/kind.js';
import { secretPlaceOf } from '../secrets/names.js';
import { WITHHELD, withhold, withholding } from '../secrets/withhold.js';
import { looksLikePage } from '../shared/html-page.js';
import { isObject } from '../shared/objects.js';
import { showChangedLines } from './line-diff.js';
import { showChangedPart, type Shown } from './string-diff.js';
import type { Style } from './style.js';

const ELEMENTS_AROUND = 8;

/** The two values of a difference. Credentials are withheld, unless they are what differs. */
export function showValues(difference: Difference, style: Style): Shown {
  const { kind, expected, actual } = difference;
  const secretPlace = secretPlaceOf(stepsOf(difference));
  if (secretPlace === 'own')
    return withholding({ known: [], byName: false }, () => show(difference, actual, style));
  if (secretPlace === 'echo' && typeof actual === 'string') return show(difference, WITHHELD, style);
  const printsAlike = (): boolean =>
    typeof expected === 'string' && typeof actual === 'string'
      ? withhold(expected) === withhold(actual)
      : printValue(expected, style.width) === printValue(actual, style.width);
  // Two URLs that differ only in a token.
  const byName = kind !== 'changed' || !printsAlike() || !isUrlLike(actual);
  return withholding({ byName }, () => show(difference, actual, style));
}

function isUrlLike(value: unknown): boolean {
  return typeof value === 'string' || (isObject(value) && kindOf(value) === 'url');
}

function show(difference: Difference, actual: unknown, style: Style): Shown {
  const { kind, expected } = difference;
  const print = (value: unknown): string => printValue(value, style.width);
  if (kind === 'missing') return { lines: [style.minus(print(expected))] };
  if (kind === 'unexpected') return { lines: [style.plus(print(actual))] };

  if (typeof expected === 'string' && typeof actual === 'string') {
    const texts = [withhold(expected), withhold(actual)] as const;
    const hasLines = (text: string): boolean =>
      text.indexOf('\n') >= 0 && text.indexOf('\n') < text.length - 1;
    if (texts[0] !== texts[1])
      return (texts.every(hasLines) ? showChangedLines : showChangedPart)(...texts, style);
  }
  // A response's report gives the page's text further down. Its start is only markup and CSS.
  const isBody =
    detailOf(difference).place?.via === 'part' && ['body', 'text'].includes(difference.path[0] as string);
  if (isBody && typeof actual === 'string' && actual.length > style.width && looksLikePage(actual))
    return {
      lines: [
        style.minus(print(expected)),
        style.plus(`an HTML page of ${count(actual.length, 'character')}`),
      ],
    };
  if (isBinary(expected) && isBinary(actual) && baseOf(expected) === baseOf(actual)) {
    return showChangedBytes(expected, actual, style);
  }

  const { from = 0 } = detailOf(difference);
  const [wanted, found] = [expected, actual].map((value) =>
    from > 2 ? `[… ${count(from)} alike, ${print((value as unknown[]).slice(from)).slice(1)}` : print(value),
  ) as [string, string];
  if (wanted !== found) return { lines: [style.minus(wanted), style.plus(found)] };

  // Unequal values must never print alike: look further in, and else say so.
  const [longWanted, longFound] = [printValue(expected, 1_000_000), printValue(actual, 1_000_000)];
  if (longWanted !== longFound) return showChangedPart(longWanted, longFound, style, false);
  const why = found.includes(WITHHELD) ? 'another one; a part is withheld' : 'another one that prints alike';
  return { lines: [style.minus(wanted), style.plus(`${found} (${why})`)] };
}

/** Two unequal binary values of one type, around the first offset at which they differ. */
function showChangedBytes(expected: object, actual: object, style: Style): Shown {
  const offset = firstUnequalElement(expected, actual);
  const [wanted, found] = [elementsOf(expected), elementsOf(actual)];
  const isBytes = /^Uint8/.test((wanted as Uint8Array)[Symbol.toStringTag]);
  const start = Math.max(0, offset - ELEMENTS_AROUND);

  const cellsOf = (elements: typeof wanted): string => {
    const end = Math.min(elements.length, offset + ELEMENTS_AROUND + 1);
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
    lines: [style.minus(cellsOf(wanted)), style.plus(cellsOf(found))],
    remark: `first differs at ${isBytes ? 'offset' : 'index'} ${offset} (${sizes})`,
  };
}
