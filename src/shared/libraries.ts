import { runInThisContext } from 'node:vm';

// The browser build takes libraries.browser.ts in place of this file.

/**
 * Loads a library at its first use, to keep it out of the start-up path.
 *
 * It uses Node's own `require`, from outside a runner's sandbox. Jest's would hand over a user's mock, load the
 * library again for each test file, and in Jest 30 refuse to load anything once one concurrent test has ended.
 */
function lazily<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => {
    library ??= (runInThisContext('process') as NodeJS.Process)
      .getBuiltinModule('node:module')
      .createRequire(import.meta.url)(name) as Library;
    return library;
  };
}

export const loadChalk = lazily<typeof import('chalk')>('chalk');
export const loadJestDiff = lazily<Pick<typeof import('jest-diff'), 'diffLinesRaw'>>('jest-diff');
export const loadDiffSequences = lazily<typeof import('@jest/diff-sequences')>('@jest/diff-sequences');
export const loadMimeType = lazily<typeof import('whatwg-mimetype')>('whatwg-mimetype');
export const loadCookieParser =
  lazily<Pick<typeof import('set-cookie-parser'), 'splitCookiesString'>>('set-cookie-parser');
export const loadToughCookie = lazily<Pick<typeof import('tough-cookie'), 'Cookie'>>('tough-cookie');
export const loadCsvParser = lazily<Pick<typeof import('csv-parse/sync'), 'parse'>>('csv-parse/sync');
export const loadEventParser =
  lazily<Pick<typeof import('eventsource-parser'), 'createParser'>>('eventsource-parser');
export const loadMultipartParser = lazily<Pick<typeof import('multipasta'), 'make'>>('multipasta');
export const loadHtmlParser = lazily<{ parse(page: string): HtmlNode }>('parse5');
export const loadTimers = lazily<object>('node:timers');
/** A browser has neither of these two. */
export const loadZlib = lazily<typeof import('node:zlib') | undefined>('node:zlib');
export const loadV8 = lazily<typeof import('node:v8') | undefined>('node:v8');
/** Not the globals, which jsdom's window lacks. */
export const loadCodecs =
  lazily<Pick<typeof import('node:util'), 'TextDecoder' | 'TextEncoder'>>('node:util');
/** jsdom's window has no `Response`, but the Node around it does. */
export const loadResponse = (): typeof Response =>
  globalThis.Response ?? (runInThisContext('Response') as typeof Response);

/** The part of a node that parse5 and the DOM share. Text is parse5's `value` and the DOM's `data`. */
export interface HtmlNode {
  readonly nodeName: string;
  readonly childNodes?: Iterable<HtmlNode>;
  readonly attrs?: readonly { name: string }[];
  readonly hidden?: unknown;
  readonly value?: unknown;
  readonly data?: unknown;
}
