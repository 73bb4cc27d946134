import { refuseFactories, refuseFactory } from '../../compare/equality/factories.js';
import { checkKeys } from '../../compare/options.js';
import { kindOf } from '../../compare/values/kind.js';
import { isMatcher } from '../../compare/values/matchers.js';
import { numberIfAsked } from '../../rules/shapes.js';
import { isObject } from '../../shared/objects.js';
import { decided } from '../undecidable.js';
import { printedAs, sidesByName, textPattern, type SidesOf } from './patterns.js';

/** What only some responses carry. */
export const CARRIED = ['route', 'view', 'flash', 'session'] as const;
export type Carried = (typeof CARRIED)[number];

const KEYS = { route: ['path', 'params'], view: ['name', 'locals'] };
const NONE = { route: 'no route handled the request', view: 'no view was rendered' };

export function expectCarried(name: Carried, given: unknown): SidesOf {
  if (name === 'route' || name === 'view') return expectHandling(name, given);
  refuseFactory(given);
  return (received) => [given, decided(received[name])];
}

function expectHandling(name: 'route' | 'view', given: unknown): SidesOf {
  refuseFactories(given);
  if (isMatcher(given))
    return (received) => {
      const found = received[name]!();
      return [given, found && { ...found }];
    };
  const [label, values] = KEYS[name];
  checkKeys(given, KEYS[name], `"${name}" key`);
  const entries = Object.entries(given as object) as [string, unknown][];
  if (entries.length === 0 || entries.some(([, pattern]) => pattern === undefined))
    throw new TypeError(
      `"${name}" is empty or holds undefined, so it would check nothing. Give ${label} or ${values}.`,
    );
  const patterns = entries.map(
    ([key, pattern]) =>
      [key, key === label ? textPattern(pattern, `"${key}" of "${name}"`) : pattern] as const,
  );
  return (received) => {
    const found = received[name]!();
    if (!found) return [printedAs(given, () => NONE[name]), undefined];
    return sidesByName(
      patterns.map(([key, pattern]) => {
        const value: unknown = Reflect.get(found, key);
        return [key, [pattern, key === 'params' ? withNumbers(pattern, value as object) : value]];
      }),
    );
  };
}

/** A parameter is text, so as with a header, a pattern for a number sees a number. */
function withNumbers(pattern: unknown, params: object): object {
  if (!isObject(pattern) || kindOf(pattern) !== 'plain') return params;
  return Object.fromEntries(
    Object.entries(params).map(([key, value]: [string, unknown]) => [
      key,
      typeof value === 'string' ? numberIfAsked(Reflect.get(pattern, key), value) : value,
    ]),
  );
}
