import diffSequences from '@jest/diff-sequences';
import chalk from 'chalk';
import { parse } from 'csv-parse/browser/esm/sync';
import { createParser } from 'eventsource-parser';
import { diffLinesRaw } from 'jest-diff';
import { splitCookiesString } from 'set-cookie-parser';
import { Cookie } from 'tough-cookie';
import MimeType from 'whatwg-mimetype';
import type * as Libraries from './libraries.js';

export const loadDiffSequences: typeof Libraries.loadDiffSequences = () => ({ default: diffSequences });
export const loadChalk: typeof Libraries.loadChalk = () => chalk;
export const loadJestDiff: typeof Libraries.loadJestDiff = () => ({ diffLinesRaw });
export const loadMimeType: typeof Libraries.loadMimeType = () => MimeType;
export const loadTimers: typeof Libraries.loadTimers = () => globalThis;
export const loadToughCookie: typeof Libraries.loadToughCookie = () => ({ Cookie });
export const loadCsvParser: typeof Libraries.loadCsvParser = () => ({ parse });
export const loadEventParser: typeof Libraries.loadEventParser = () => ({ createParser });
export const loadCookieParser: typeof Libraries.loadCookieParser = () => ({ splitCookiesString });

/** A browser's own `Response` drops Set-Cookie from its headers. A `Headers` that stands alone keeps it. */
export const loadResponse: typeof Libraries.loadResponse = () => {
  const { Response, Headers } = realmWithFetch();
  return class extends Response {
    constructor(...[body, init]: ConstructorParameters<typeof Response>) {
      super(body, init);
      Object.defineProperty(this, 'headers', { value: new Headers(init?.headers) });
    }
  };
};

/** Jest's jsdom takes this build in ESM mode. Its window has no `Response`, but the Node around it does. */
function realmWithFetch(): typeof globalThis {
  if (typeof Response === 'function') return globalThis;
  return process.getBuiltinModule('node:vm').runInThisContext('globalThis') as typeof globalThis;
}

// A jsdom environment may take this build too. Its window can lack the codecs, but there is a Node around it.
const node = globalThis.process as Partial<NodeJS.Process> | undefined;

export const loadZlib: typeof Libraries.loadZlib = () => node?.getBuiltinModule?.('node:zlib');
export const loadV8: typeof Libraries.loadV8 = () => node?.getBuiltinModule?.('node:v8');
export const loadCodecs: typeof Libraries.loadCodecs = () =>
  node?.getBuiltinModule?.('node:util') ?? globalThis;

declare const DOMParser: new () => { parseFromString(page: string, type: string): Libraries.HtmlNode };

export const loadHtmlParser: typeof Libraries.loadHtmlParser = () => ({
  parse: (page) => new DOMParser().parseFromString(page, 'text/html'),
});

/** It needs `TextEncoder` as it loads, which jsdom lacks. The bundler puts off a module that is required until that call. */
export const loadMultipartParser: typeof Libraries.loadMultipartParser = () =>
  (node?.getBuiltinModule?.('node:module').createRequire(import.meta.url)('multipasta') ??
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    require('multipasta')) as ReturnType<typeof Libraries.loadMultipartParser>;
