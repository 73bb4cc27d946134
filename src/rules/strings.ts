import { isRegExp } from '../compare/equality/misuse.js';
import type { RuleBody } from '../compare/protocol.js';
import { checkArgument, checkBoolean, checkRuleOptions } from './arguments.js';
import { constant, leafRule } from './define-rule.js';
import { ANY_ISO_8601, checkIso8601, parseIso8601, type Iso8601Options } from './iso8601.js';
import { dontCareWith, ISO_8601 } from './named-rules.js';
import type { Rule } from './pattern.js';

function stringRule(
  name: string,
  args: unknown[],
  check: (text: string) => true | string,
  traits: Pick<RuleBody, 'spelling' | 'isSlow'> = {},
): Rule<string> {
  return leafRule(name, args, (actual) => (typeof actual === 'string' ? check(actual) : 'not a string'), {
    expects: 'text',
    ...traits,
  });
}

export function string(regexp?: RegExp): Rule<string> {
  if (regexp === undefined) return stringRule('string', [], () => true);
  checkArgument(isRegExp(regexp), 'The argument of dontCare.string()', 'a RegExp', regexp);
  // `search` starts at 0 whatever the flags, and a copy keeps the user's `lastIndex` out of it.
  const copy = new RegExp(regexp.source, regexp.flags);
  const reason = `does not match ${String(copy)}`;
  return stringRule('string', [copy], (text) => text.search(copy) >= 0 || reason, { spelling: copy });
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const URL_TRAITS = { spelling: /^[a-z][a-z\d+.-]*:\S*$/i, isSlow: true };

function checkUuid(text: string, anyVersion: boolean): true | string {
  if (!UUID.test(text)) return 'not a UUID of 8-4-4-4-12 hex digits';
  if (anyVersion || /^([0-]+|[f-]+)$/i.test(text)) return true;
  if (!/[1-8]/.test(text[14]!)) return `there is no UUID version ${text[14]}`;
  return /[89ab]/i.test(text[19]!) || `the UUID variant digit is ${text[19]}, not 8, 9, a or b`;
}

/** RFC 5321's lengths and dot-atoms, with RFC 6531's letters of any script, and a dot in the domain. */
function checkEmail(text: string): true | string {
  if (text.length > 254) return 'longer than the 254 characters that an address may have';
  const [local = '', domain, ...more] = text.split('@');
  if (domain === undefined || more.length > 0) return 'an email address has exactly one @';
  if (
    local.length > 64 ||
    !local.split('.').every((atom) => /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u.test(atom))
  ) {
    return 'the part before the @ is not valid';
  }
  const labels = domain.split('.');
  const isLabel = (label: string): boolean => /^(?!-)[\p{L}\p{M}\p{N}-]{1,63}(?<!-)$/u.test(label);
  return (labels.length > 1 && labels.every(isLabel)) || 'the part after the @ is not a domain name';
}

function checkUrl(text: string, protocols: readonly string[] | undefined): true | string {
  // The parser repairs these, and so would take "Note: see below" for a URL. The standard calls them invalid.
  if (/[\s\p{Cc}]/u.test(text)) return 'a URL has no spaces or control characters';
  try {
    const { protocol: scheme, host } = new URL(text);
    const protocol = scheme.slice(0, -1);
    // The parser also repairs "https:/a.test", which is what joining two parts wrongly gives.
    if (protocols && host && !/^[^:]+:\/\/[^/\\]/.test(text)) return `its host does not follow ${scheme}//`;
    return (
      !protocols ||
      protocols.includes(protocol) ||
      `its protocol is ${protocol}, not ${protocols.join(' or ')}`
    );
  } catch {
    return 'not an absolute URL';
  }
}

export const email = constant('email', () =>
  stringRule('email', [], checkEmail, { spelling: /^[^@\s,]+@[^@\s,]+\.[^@\s,]+$/ }),
);
const RFC_UUID = stringRule('uuid', [], (text) => checkUuid(text, false), { spelling: UUID });
const ANY_URL = stringRule('url', [], (text) => checkUrl(text, undefined), URL_TRAITS);

export function uuid(options: { anyVersion?: boolean | undefined } = {}): Rule<string> {
  checkRuleOptions('dontCare.uuid', options, ['anyVersion']);
  const { anyVersion = false } = options;
  checkBoolean('"anyVersion" of dontCare.uuid()', anyVersion);
  return anyVersion
    ? stringRule('uuid', [{ anyVersion }], (text) => checkUuid(text, true), { spelling: UUID })
    : RFC_UUID;
}

export function url(options: { protocol?: string | readonly string[] | undefined } = {}): Rule<string> {
  checkRuleOptions('dontCare.url', options, ['protocol']);
  if (options.protocol === undefined) return ANY_URL;
  const given: unknown[] = [options.protocol].flat();
  const isValid =
    given.length > 0 && given.every((one) => typeof one === 'string' && /^[a-z][a-z\d+.-]*:?$/i.test(one));
  checkArgument(
    isValid,
    '"protocol" of dontCare.url()',
    "a name such as 'https', or a list of them",
    options.protocol,
  );
  const protocol = (given as string[]).map((one) => one.replace(':', '').toLowerCase());
  return stringRule('url', [{ protocol }], (text) => checkUrl(text, protocol), URL_TRAITS);
}

const DATE = /^\d{4}-\d\d-\d\d$/;
const STRICT_ISO_8601 = dontCareWith<string>(ISO_8601);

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
  if (!seconds && !zone && !space) return STRICT_ISO_8601;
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
