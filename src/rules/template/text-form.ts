/** Whether a UTF-16 unit is among some characters. */
export type CharTest = (unit: number) => boolean;

/**
 * A set of texts that can be looked for in linear time. It stands for a rule, and holds at least every text that
 * passes that rule. It may hold more, since it only decides what is worth trying.
 */
export type TextForm =
  /** One character, or a `run` of any number of them. */
  | { readonly kind: 'char' | 'run'; readonly test: CharTest; readonly size: number }
  | { readonly kind: 'inTurn' | 'oneOf' | 'all'; readonly parts: readonly TextForm[]; readonly size: number };

/** Each part of a form costs a reading of the text. A form with more is taken to hold every text. */
const MAX_SIZE = 400;
/** A part that repeats more often than this is taken to repeat without end. */
const MAX_COPIES = 64;

export const ANY_TEXT: TextForm = { kind: 'run', test: () => true, size: 1 };
export const EMPTY_TEXT = join('inTurn', []);

export function char(test: CharTest): TextForm {
  return { kind: 'char', test, size: 1 };
}

export function join(kind: 'inTurn' | 'oneOf' | 'all', parts: readonly TextForm[]): TextForm {
  if (parts.length === 1) return parts[0]!;
  const size = parts.reduce((sum, part) => sum + part.size, 1);
  return size > MAX_SIZE ? ANY_TEXT : { kind, parts, size };
}

export function repeat(form: TextForm, min: number, max: number): TextForm {
  const copies = (count: number, part: TextForm): TextForm[] => new Array<TextForm>(count).fill(part);
  const optional = (part: TextForm): TextForm => join('oneOf', [EMPTY_TEXT, part]);
  if (max <= MAX_COPIES) return join('inTurn', [...copies(min, form), ...copies(max - min, optional(form))]);
  const run: TextForm = { kind: 'run', test: charsOf(form), size: 1 };
  // Repeats of a longer part are a run of its characters that starts and ends with that part.
  const more =
    form.kind === 'char'
      ? run
      : optional(join('all', [join('inTurn', [form, run]), join('inTurn', [run, form])]));
  return join('inTurn', [...copies(Math.min(min, MAX_COPIES), form), more]);
}

function charsOf(form: TextForm): CharTest {
  if ('test' in form) return form.test;
  const tests = [...new Set(form.parts)].map(charsOf);
  return (unit) => tests.some((test) => test(unit));
}

/** Stands for no value, and is above every other. */
export const NONE = 2 ** 31 - 1;

const isSurrogate = (unit: number): boolean => (unit & 0xf800) === 0xd800;

/**
 * Takes a value for each position in the text. For each start, gives a lower bound on the values at the ends of the
 * parts that have the form, and `NONE` only if they are all `NONE`.
 * A surrogate, and a pair of them, counts as any character, so that it does not matter how a RegExp reads them.
 */
export function leastAfter(form: TextForm, text: string, values: Int32Array): Int32Array {
  if (!('test' in form)) {
    if (form.kind === 'inTurn')
      return form.parts.reduceRight((after, part) => leastAfter(part, text, after), values);
    const isAll = form.kind === 'all';
    const least = new Int32Array(values.length).fill(isAll ? -NONE : NONE);
    for (const part of form.parts) {
      const ofPart = leastAfter(part, text, values);
      for (let at = 0; at < least.length; at++)
        if (isAll ? ofPart[at]! > least[at]! : ofPart[at]! < least[at]!) least[at] = ofPart[at]!;
    }
    return least;
  }
  const isRun = form.kind === 'run';
  const least = isRun ? values.slice() : new Int32Array(values.length).fill(NONE);
  const after = isRun ? least : values;
  for (let at = text.length - 1; at >= 0; at--) {
    const unit = text.charCodeAt(at);
    if (isSurrogate(unit)) least[at] = Math.min(least[at]!, after[at + 1]!, after[at + 2] ?? NONE);
    else if (after[at + 1]! < least[at]! && form.test(unit)) least[at] = after[at + 1]!;
  }
  return least;
}
