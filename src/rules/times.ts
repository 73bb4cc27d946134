import { checkArgument, checkBoolean, checkRuleOptions } from './arguments.js';
import { constant } from './define-rule.js';
import { ANY_ISO_8601, checkIso8601, parseIso8601, type Iso8601Options } from './iso8601.js';
import { dontCareWith, ISO_8601 } from './named-rules.js';
import type { Rule } from './pattern.js';
import { stringRule } from './strings.js';

const DATE = /^\d{4}-\d\d-\d\d$/;
const strict = dontCareWith<string>(ISO_8601);

export function iso8601(options: Iso8601Options = {}): Rule<string> {
  checkRuleOptions('dontCare.iso8601', options, ['seconds', 'zone', 'space']);
  const { seconds, zone, space = false } = options;
  for (const [name, value] of Object.entries({ seconds, zone }))
    checkArgument(
      value === undefined || value === 'optional',
      `"${name}" of dontCare.iso8601()`,
      "'optional'",
      value,
    );
  checkBoolean('"space" of dontCare.iso8601()', space);
  if (!seconds && !zone && !space) return strict;
  const allowed = { ...(seconds && { seconds }), ...(zone && { zone }), ...(space && { space }) };
  return stringRule('iso8601_datetime', [allowed], (text) => checkIso8601(text, allowed), {
    spelling: ANY_ISO_8601,
  });
}

export const isoDate = constant('isoDate', () =>
  stringRule(
    'isoDate',
    [],
    (text) => {
      if (!DATE.test(text)) return 'not a date of the form 2026-01-31';
      const time = parseIso8601(`${text}T00:00:00Z`);
      return typeof time === 'number' || time;
    },
    { spelling: DATE },
  ),
);
