import type { Mode } from '../compare/mode.js';
import type { Expects, Outcome, Walk } from '../compare/protocol.js';
import type { Fields } from '../compare/values/fields.js';
import { kindOf } from '../compare/values/kind.js';
import { isObject } from '../shared/objects.js';
import { checkArgument, refuseAsync } from './arguments.js';
import { BaseRule } from './base-rule.js';
import type { Rule } from './pattern.js';

/** The part of a Standard Schema (Zod, Valibot, ArkType) that a rule needs. */
export interface StandardSchema<Input = unknown> {
  readonly '~standard': {
    readonly vendor: string;
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly input: Input } | undefined;
  };
}

interface Issue {
  readonly message: string;
  readonly expected?: unknown;
  readonly path?: readonly unknown[] | undefined;
}

const KINDS: [RegExp, Expects][] = [
  [/^(a )?(number|int)/i, 'number'],
  [/^(a )?string/i, 'text'],
  [/^(a )?boolean/i, 'boolean'],
  [/^(an )?(array|tuple)/i, 'list'],
  [/^(an )?(object|record)/i, 'object'],
];

/** A union names its types further in. */
function namesNumber(issues: readonly Issue[] | undefined): boolean {
  return /"expected":"[^"]*\b(number|int)/.test(JSON.stringify(issues ?? []));
}

/** A Standard Schema does not tell its type, but its issues name it when they refuse a value of another. */
function kindAskedBy(validate: (value: unknown) => unknown): Expects | undefined {
  const issuesFor = (value: unknown): readonly Issue[] | undefined => {
    const result = validate(value);
    refuseAsync(result, 'The schema');
    return (result as { issues?: readonly Issue[] }).issues;
  };
  try {
    const issues = issuesFor(Symbol('of no type'))?.filter(({ path }) => !path?.length) ?? [];
    const kind = KINDS.find(([name]) => name.test(String(issues[0]?.expected)))?.[1];
    if (kind && kind !== 'number') return kind;
    // A schema that coerces takes a text as it is.
    return namesNumber(issues) && namesNumber(issuesFor('1')) ? 'number' : undefined;
  } catch {
    return undefined;
  }
}

export function schema<T>(standardSchema: StandardSchema<T>): Rule<T> {
  const standard = (standardSchema as Partial<StandardSchema> | null | undefined)?.['~standard'];
  checkArgument(
    typeof standard?.validate === 'function',
    'The argument of dontCare.schema()',
    'a Standard Schema',
    standardSchema,
  );
  const label = (): string => `DontCare<schema ${standard.vendor}>`;

  /** Follows an issue's path as far as the value goes, so that the failure is reported at its own place. */
  const fail = (issue: Issue, depth: number, actual: unknown, walk: Walk, mode: Mode): Outcome => {
    const segment = issue.path?.[depth];
    const key = isObject(segment) ? (segment as Fields).key : segment;
    const kind = isObject(actual) ? kindOf(actual) : undefined;
    const via = kind === 'array' ? 'index' : kind === 'plain' || kind === 'instance' ? 'key' : undefined;
    if (!via || key === undefined || key === null) return issue.message || false;
    const rest = new BaseRule({
      label,
      madeOf: ['issue', issue],
      check: (...args) => fail(issue, depth + 1, ...args),
    });
    return walk.at(key, rest, (actual as Fields)[key as PropertyKey], mode, via);
  };

  let expects: { kind: Expects | undefined } | undefined;
  return new BaseRule<T>({
    label,
    // Asked only where a response or a page must be read for the schema.
    get expects() {
      return (expects ??= { kind: kindAskedBy(standard.validate) }).kind;
    },
    isSlow: true,
    madeOf: ['schema', standardSchema],
    check(actual, walk, mode) {
      const result = standard.validate(actual);
      refuseAsync(result, 'The schema of dontCare.schema()');
      // `false` has no issues either.
      checkArgument(
        isObject(result) || result === true,
        'The result of the schema of dontCare.schema()',
        'an object with a value or issues',
        result,
      );
      const { issues } = result as { issues?: readonly Issue[] };
      if (!issues) return true;
      const outcomes = Array.from(issues, (issue) => fail(issue, 0, actual, walk, mode));
      const reasons = outcomes.filter((outcome) => typeof outcome === 'string');
      return reasons.length > 0 ? reasons.join('; ') : outcomes.length > 0 && outcomes.every(Boolean);
    },
  });
}
