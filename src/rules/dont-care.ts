import { markFactories } from './base-rule.js';
import { absent, allOf, not, nullable, oneOf, optional, record } from './combinators.js';
import { constant, defineRule, leafRule, satisfying } from './define-rule.js';
import { array, DontCare, dontCareWith, json, noRules, NOT_NIL } from './named-rules.js';
import { date, near, number, recent } from './numbers.js';
import type { Rule } from './pattern.js';
import { schema } from './schema.js';
import { email, iso8601, isoDate, string, url, uuid } from './strings.js';
import { template } from './template/template.js';

const boolean = constant('boolean', () =>
  leafRule<boolean>('boolean', [], (actual) => typeof actual === 'boolean' || 'not a boolean', {
    expects: 'boolean',
    spelling: /^(true|false)$/,
  }),
);

/** The rules on `dontCare`. */
export interface DontCareRules {
  /**
   * An array, with a `length` or a `min` and `max` length, and a pattern `of` each element.
   * @example expect(page).toDeepMatch({ ids: dontCare.array({ min: 1, of: dontCare.number() }) });
   */
  readonly array: typeof array;
  /**
   * A string that parses as JSON, and whose value fits the pattern if there is one.
   * @example expect(job).toDeepMatch({ payload: dontCare.json({ userId: 7 }) });
   */
  readonly json: typeof json;
  /**
   * A string with a real date and time, with seconds and a zone unless the options say otherwise.
   * @example expect(post).toDeepMatch({ createdAt: dontCare.iso8601() });
   */
  readonly iso8601: typeof iso8601;
  /**
   * A string with a real date, as `YYYY-MM-DD`.
   * @example expect(user).toDeepMatch({ born: dontCare.isoDate() });
   */
  readonly isoDate: () => Rule<string>;
  /**
   * A whole string whose holes fit their rules. The rest is literal.
   * @example expect(order).toDeepMatch({ link: dontCare.template`/orders/${dontCare.number()}` });
   */
  readonly template: typeof template;
  /**
   * Everything, an absent key too.
   * @example expect(reply).toDeepMatch({ ok: true, debug: dontCare.noRules() });
   */
  readonly noRules: () => Rule;
  /**
   * A string, in which the RegExp finds a match if there is one.
   * @example expect(order).toDeepMatch({ ref: dontCare.string(/^ord_/) });
   */
  readonly string: typeof string;
  /**
   * A number or bigint, not NaN. `min` and `max` are inclusive.
   * @example expect(item).toDeepMatch({ stock: dontCare.number({ min: 0, integer: true }) });
   */
  readonly number: typeof number;
  /**
   * `true` or `false`.
   * @example expect(user).toDeepMatch({ online: dontCare.boolean() });
   */
  readonly boolean: () => Rule<boolean>;
  /**
   * An RFC 9562 UUID of version 1 to 8, or the nil or max UUID, in either letter case. `anyVersion` takes any hex digits.
   * @example expect(order).toDeepMatch({ id: dontCare.uuid() });
   */
  readonly uuid: typeof uuid;
  /**
   * An email address whose domain has a dot.
   * @example expect(user).toDeepMatch({ email: dontCare.email() });
   */
  readonly email: () => Rule<string>;
  /**
   * A string with an absolute WHATWG URL, with the `protocol` if one or several are given.
   * @example expect(user).toDeepMatch({ avatar: dontCare.url() });
   */
  readonly url: typeof url;
  /**
   * A valid Date.
   * @example expect(row).toDeepMatch({ updatedAt: dontCare.date() });
   */
  readonly date: () => Rule<Date>;
  /**
   * A number within `tolerance` of a number, or a Date or ISO string within `tolerance` milliseconds of a Date.
   * @example expect(cart).toDeepMatch({ total: dontCare.near(19.99, 0.005) });
   */
  readonly near: typeof near;
  /**
   * A Date or ISO string within `ms` of now, before or after.
   * @example expect(post).toDeepMatch({ createdAt: dontCare.recent(5000) });
   */
  readonly recent: typeof recent;
  /**
   * An object whose every value fits the pattern.
   * @example expect(stats).toDeepMatch({ byCountry: dontCare.record(dontCare.number()) });
   */
  readonly record: typeof record;
  /**
   * A value that fits at least one of the patterns.
   * @example expect(job).toDeepMatch({ state: dontCare.oneOf('queued', 'running') });
   */
  readonly oneOf: typeof oneOf;
  /**
   * A value that fits all of the patterns, which are tried in order.
   * @example expect(link).toDeepMatch(dontCare.allOf(dontCare.url(), dontCare.string(/^https:/)));
   */
  readonly allOf: typeof allOf;
  /**
   * A value that does not fit the pattern. An absent key fits few patterns, so it usually passes.
   * @example expect(user).toDeepMatch({ role: dontCare.not('admin') });
   */
  readonly not: typeof not;
  /**
   * An absent key, `undefined`, or a value that fits the pattern.
   * @example expect(user).toDeepMatch({ nickname: dontCare.optional(dontCare.string()) });
   */
  readonly optional: typeof optional;
  /**
   * `null`, or a value that fits the pattern.
   * @example expect(user).toDeepMatch({ deletedAt: dontCare.nullable(dontCare.iso8601()) });
   */
  readonly nullable: typeof nullable;
  /**
   * An absent key, or `undefined`.
   * @example expect(user).toDeepMatch(partial({ password: dontCare.absent() }));
   */
  readonly absent: () => Rule<undefined>;
  /**
   * A value for which the predicate answers with something truthy. An error that it throws is not caught.
   * @example expect(bill).toDeepMatch({ total: dontCare.satisfying((n) => n % 10 === 0, 'a round sum') });
   */
  readonly satisfying: typeof satisfying;
  /**
   * A value that a synchronous Standard Schema (Zod, Valibot, ArkType) accepts.
   * @example expect(reply).toDeepMatch({ user: dontCare.schema(z.object({ id: z.number() })) });
   */
  readonly schema: typeof schema;
}

const rules = {
  array,
  json,
  iso8601,
  isoDate,
  template,
  noRules,
  string,
  number,
  boolean,
  uuid,
  email,
  url,
  date,
  near,
  recent,
  record,
  oneOf,
  allOf,
  not,
  optional,
  nullable,
  absent,
  satisfying,
  schema,
} satisfies DontCareRules;

markFactories('dontCare.', rules);
markFactories('', { defineRule });
markFactories('new ', { DontCare });

/**
 * Uncalled, a rule for anything but `null`, `undefined` or an absent key. The other rules are its members.
 *
 * @example
 * expect(order).toDeepMatch({ id: dontCare, placedAt: dontCare.iso8601() });
 */
export const dontCare = dontCareWith(
  NOT_NIL,
  Object.fromEntries(Object.entries(rules).map(([name, value]) => [name, { value }])),
) as Rule & DontCareRules;
