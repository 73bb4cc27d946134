import { parse } from 'csv-parse/browser/esm/sync';
import { createParser } from 'eventsource-parser';
import { make } from 'multipasta';
import type { HtmlNode } from './html-node.js';
import type * as Libraries from './libraries.js';

// A jsdom environment may take this build too. Its window can lack the codecs, but there is a Node around it.
const node = globalThis.process as Partial<NodeJS.Process> | undefined;

export const loadZlib: typeof Libraries.loadZlib = () => node?.getBuiltinModule?.('node:zlib');
export const loadCodecs: typeof Libraries.loadCodecs = () =>
  node?.getBuiltinModule?.('node:util') ?? globalThis;

declare const DOMParser: new () => { parseFromString(page: string, type: string): HtmlNode };

export const loadHtmlParser: typeof Libraries.loadHtmlParser = () => ({
  parse: (page) => new DOMParser().parseFromString(page, 'text/html'),
});
export const loadCsvParser: typeof Libraries.loadCsvParser = () => ({ parse });
export const loadEventParser: typeof Libraries.loadEventParser = () => ({ createParser });
export const loadMultipartParser: typeof Libraries.loadMultipartParser = () => ({ make });
