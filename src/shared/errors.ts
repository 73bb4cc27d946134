import { isKeyed, isObject, tagOf } from './objects.js';
import { LIMIT } from './symbols.js';

/** The message of anything thrown, by whichever realm. Some of Node's errors have only a code. */
export function messageOf(error: unknown): string {
  const { message, code } = Object(error) as { message?: unknown; code?: unknown };
  const text = [message, code].find((one): one is string => typeof one === 'string' && one !== '');
  if (text !== undefined) return text;
  try {
    return isKeyed(error) ? JSON.stringify(error).slice(0, 200) : String(error);
  } catch {
    return `[${tagOf(error)}]`;
  }
}

/** Gives an error the frames of `site`, less the first `skipped`. If there are none, it keeps its own. */
export function withStackOf<Thrown>(site: { stack?: string }, error: Thrown, skipped = 0): Thrown {
  const frames = site.stack?.split('\n').slice(1 + skipped) ?? [];
  if (isObject(error) && 'stack' in error && frames.length > 0) {
    const { name, message } = error as Partial<Error>;
    Reflect.set(error, 'stack', [`${name}: ${message}`, ...frames].join('\n'));
  }
  return error;
}

/** A RangeError for one of this package's limits, which no report may take for a mismatch. */
export function limitError(message: string): RangeError {
  return Object.defineProperty(new RangeError(message), LIMIT, { value: true });
}

export function isLimitError(error: unknown): boolean {
  return isObject(error) && Object.hasOwn(error, LIMIT);
}
