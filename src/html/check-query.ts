import type { Element, ParentNode } from 'domhandler';
import { EXACT } from '../compare/mode.js';
import type { Outcome, Walk } from '../compare/protocol.js';
import { count } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { VerdictWalk } from '../compare/verdict/verdict-walk.js';
import { BaseRule } from '../rules/base-rule.js';
import { textOf } from './parse.js';
import type { Query } from './queries.js';

/** Checks each query against the elements inside `scope`. The options around an `html` rule do not reach into it. */
export function checkQueries(queries: readonly Query[], scope: ParentNode, walk: Walk): boolean {
  return queries.every((query) => {
    const elements = query.select(scope);
    walk.work += elements.length;
    const [expected, actual] = comparisonFor(query, elements);
    return walk.at(query.selector, expected, actual, EXACT, 'selector');
  });
}

/** The pattern and the value that a report shows for a selector: what was asked, and what was found. */
function comparisonFor(query: Query, elements: readonly Element[]): [unknown, unknown] {
  if (query.texts) return [query.texts, elements.map(textOf)];
  const { text, attributes, min, max, within } = query;
  const isFiltered = text !== undefined || attributes !== undefined;
  const pattern = viewOf(query, text, (_, wanted) => wanted);
  const views = elements.map((element) =>
    isFiltered
      ? viewOf(query, text === undefined ? undefined : textOf(element), (name) =>
          Object.hasOwn(element.attribs, name) ? element.attribs[name] : undefined,
        )
      : sketch(element),
  );
  const wantsSome = isFiltered && min === undefined && max === undefined && !within;
  if (wantsSome && views.length === 1) return [pattern, views[0]];

  const check = (walk: Walk): Outcome => {
    const picked = [...views.keys()].filter(
      (index) => !isFiltered || walk.test(pattern, views[index], EXACT),
    );
    const outcome = checkCount(query, picked.length, elements.length);
    if (outcome !== true) return outcome;
    if (isFiltered && (max !== undefined || within)) refuseBlindFilter(pattern, views, walk);
    // The elements are known to fit. They go through the walk as well, so that captures bind.
    if (wantsSome) return walk.bag({ patterns: [pattern], items: views, extras: true, via: 'index' }, EXACT);
    return picked.every((index) => {
      const fits = (wanted: unknown): boolean => walk.at(index, wanted, views[index], EXACT, 'index');
      if (isFiltered && !fits(pattern)) return false;
      return !within || fits(ruleOf(within, (inner) => checkQueries(within, elements[index]!, inner)));
    });
  };
  return [ruleOf(query.given, check), views];
}

/** Throws for a RegExp that meets a text inside a rule. The filter would miss that element, and so would `max` and `within`. */
function refuseBlindFilter(pattern: unknown, views: readonly unknown[], walk: Walk): void {
  const probe = new VerdictWalk(walk.testers);
  for (const view of views) {
    probe.misuse = undefined;
    if (probe.test(pattern, view, EXACT) || probe.misuse !== 'regexp') continue;
    throw new TypeError(
      'A filter of html() has a RegExp inside a rule, where it fits no text, so it could miss elements. ' +
        'Write dontCare.string(regexp) in its place.',
    );
  }
}

/** An element, or the pattern for one: its text alone, or the attributes that are tested and its text. */
function viewOf(
  { attributes }: Query,
  text: unknown,
  valueOf: (name: string, pattern: unknown) => unknown,
): unknown {
  if (!attributes) return text;
  const values = Object.fromEntries(attributes.map(([name, pattern]) => [name, valueOf(name, pattern)]));
  return text === undefined ? { attributes: values } : { text, attributes: values };
}

function sketch(element: Element): string {
  const { id, class: classes } = element.attribs;
  const name =
    element.name +
    (id ? `#${id}` : '') +
    (classes?.trim() ? `.${classes.trim().split(/\s+/).join('.')}` : '');
  return `<${name}> ${textOf(element).slice(0, 60)}`.trim();
}

function checkCount({ min = 1, max = Infinity }: Query, picked: number, found: number): true | string {
  if (picked >= min && picked <= max) return true;
  const bound = picked < min ? `at least ${count(min)}` : `at most ${count(max)}`;
  const wanted = max === 0 ? 'none' : min === max ? count(min) : bound;
  const fitting = picked === found ? '' : `, of which ${count(picked)} ${picked === 1 ? 'fits' : 'fit'}`;
  return `found ${count(found, 'element')}${fitting}; expected ${wanted}`;
}

function ruleOf(shown: unknown, check: (walk: Walk) => Outcome): BaseRule {
  return new BaseRule({
    check: (_, walk) => check(walk),
    label: () => printValue(shown, 160),
    madeOf: ['selector', check],
  });
}
