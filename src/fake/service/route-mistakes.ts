import { segmentsOf, type BaseUrl } from '../base-url.js';
import { show } from '../checks.js';
import { foreignPlaceholderIn } from '../placeholders.js';
import type { Store } from './store.js';

/** The end of the base path that `segments` start with, if there is one. */
function repeatedPart(segments: readonly string[], base: BaseUrl): readonly string[] | undefined {
  return base.segments
    .map((_, start) => base.segments.slice(start))
    .find((end) => end.every((segment, index) => segment === segments[index]));
}

/** Throws for a path of `on` that is well formed, but would not match the requests that it was written for. */
export function refuseRouteMistakes(path: string, base: BaseUrl, store: Store): void {
  const placeholder = foreignPlaceholderIn(path);
  if (placeholder !== undefined) {
    throw new TypeError(
      `on: ${show(placeholder)} in ${show(path)} would match only that text; write a parameter as in '/users/:id'`,
    );
  }
  const segments = segmentsOf(path);
  const repeated = repeatedPart(segments, base);
  if (!repeated || store.declaresUnder(repeated)) return;
  const rest = `/${segments.slice(repeated.length).join('/')}`;
  throw new TypeError(
    `on: ${show(path)} repeats /${repeated.join('/')} of the base URL; write ${show(rest)}. ` +
      `If the service has it twice, declare ${show(repeated.join('/'))} in options.records`,
  );
}
