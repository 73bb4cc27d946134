import { parse } from 'csv-parse/browser/esm/sync';
import { createParser } from 'eventsource-parser';
import type * as Libraries from './libraries.js';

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
export const loadCsvParser: typeof Libraries.loadCsvParser = () => ({ parse });
export const loadEventParser: typeof Libraries.loadEventParser = () => ({ createParser });

/** It needs `TextEncoder` as it loads, which jsdom lacks. The bundler puts off a module that is required until that call. */
export const loadMultipartParser: typeof Libraries.loadMultipartParser = () =>
  (node?.getBuiltinModule?.('node:module').createRequire(import.meta.url)('multipasta') ??
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    require('multipasta')) as ReturnType<typeof Libraries.loadMultipartParser>;
