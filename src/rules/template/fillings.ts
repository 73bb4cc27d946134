import type { Mode } from '../../compare/mode.js';
import { bodyOf, type RuleBody, type Walk } from '../../compare/protocol.js';
import { count } from '../../compare/text/escape.js';
import { printValue } from '../../compare/text/print-value.js';
import { containsValue } from '../../compare/values/contains-value.js';
import { numberIfAsked, shapesOf } from '../shapes.js';
import { Cuts, type Template } from './cuts.js';

/** Nothing tells which parts a predicate takes, so between two wide holes it must be tried on every one. */
const MAX_TRIES = 20_000_000;
/** How many tries one counts as, by the time that its kind of rule takes. */
const WEIGHTS = { alone: 1, withWalk: 5, slow: 40 };
/** Up to this many tries, it is not worth looking into the rules. */
const FEW_TRIES = 100;

/** How a hole is tried in a long search. */
interface Trial {
  readonly weight: number;
  readonly checkAlone: RuleBody['checkAlone'];
}

/** All tries so far. A template in a hole adds to it, and so shares the limit of the one around it. */
let tries = 0;

/** Each way to cut the text into values that fit the holes, the shortest first. */
export function fillingsOf(template: Template, text: string, walk: Walk, mode: Mode): Generator<unknown[]> {
  const { literals, holes } = template;
  const cuts = new Cuts(template, text, walk.testers.length > 0);
  const triesBefore = tries;
  let trials: Trial[] | undefined;

  const fits = (index: number, value: unknown, length: number): boolean => {
    if (tries - triesBefore > FEW_TRIES) trials ??= holes.map(trialOf);
    const trial = trials?.[index];
    // Making a bigint takes more than linear time in its digits.
    tries += (trial?.weight ?? 1) + (typeof value === 'bigint' ? Math.floor(length ** 1.5 / 200) : 0);
    if (tries - triesBefore > MAX_TRIES) throw tooManyTries(holes[index], text);
    if (!trial?.checkAlone) return walk.test(holes[index], value, mode);
    walk.work++;
    return trial.checkAlone(value) === true;
  };

  const nextFit = (
    index: number,
    start: number,
    first: number,
  ): [end: number, value: unknown] | undefined => {
    for (let end = cuts.next(index, start, first); end >= 0; end = cuts.next(index, start, end + 1)) {
      const value = valueFor(holes[index], text.slice(start, end));
      if (fits(index, value, end - start)) return [end, value];
    }
    return undefined;
  };

  function* from(index: number, start: number): Generator<unknown[]> {
    const isLast = index === holes.length - 1;
    for (let fit = nextFit(index, start, start); fit; fit = nextFit(index, start, fit[0] + 1)) {
      const [end, value] = fit;
      let isDeadEnd = true;
      for (const rest of isLast ? [[]] : from(index + 1, end + literals[index + 1]!.length)) {
        isDeadEnd = false;
        yield [value, ...rest];
      }
      if (isDeadEnd) cuts.close(index, end);
    }
  }
  return from(0, literals[0]!.length);
}

/** The values between the first places of the literals, whether they fit or not. `undefined` if a literal is lacking. */
export function firstCut({ literals, holes }: Template, text: string): unknown[] | undefined {
  const limit = text.length - literals.at(-1)!.length;
  const values: unknown[] = [];
  let start = literals[0]!.length;
  for (const [index, hole] of holes.entries()) {
    const next = literals[index + 1]!;
    const end = index === holes.length - 1 ? limit : text.indexOf(next, start);
    if (end < start) return undefined;
    values.push(valueFor(hole, text.slice(start, end)));
    start = end + next.length;
  }
  return values;
}

function valueFor(hole: unknown, text: string): unknown {
  const isBoolean = (text === 'true' || text === 'false') && shapesOf(hole).includes('boolean');
  return isBoolean ? text === 'true' : numberIfAsked(hole, text);
}

function trialOf(hole: unknown): Trial {
  const checkAlone = bodyOf(hole)?.checkAlone;
  const isSlow = containsValue(hole, (value) => bodyOf(value)?.isSlow === true);
  return { checkAlone, weight: WEIGHTS[isSlow ? 'slow' : checkAlone ? 'alone' : 'withWalk'] };
}

function tooManyTries(hole: unknown, text: string): TypeError {
  return new TypeError(
    `dontCare.template cannot judge a string of ${count(text.length, 'character')}: it reached its limit of ` +
      `${count(MAX_TRIES)} tries, the last for ${printValue(hole)}. Narrow that hole or those beside it with a ` +
      'RegExp, as in dontCare.allOf(dontCare.string(/^[^,]*$/), rule).',
  );
}
