import type * as Util from 'node:util';
import type * as V8 from 'node:v8';
import type * as Zlib from 'node:zlib';
import type * as CsvParse from 'csv-parse/sync';
import type * as EventParser from 'eventsource-parser';
import type * as Multipasta from 'multipasta';
import { lazily } from '../../shared/lazily.js';

/** The part of a node that parse5 and the DOM share. Text is parse5's `value` and the DOM's `data`. */
export interface HtmlNode {
  readonly nodeName: string;
  readonly childNodes?: Iterable<HtmlNode>;
  readonly attrs?: readonly { name: string }[];
  readonly hidden?: unknown;
  readonly value?: unknown;
  readonly data?: unknown;
}

// The browser build takes libraries.browser.ts in place of this file.
export const loadZlib: () => typeof Zlib | undefined = lazily<typeof Zlib>('node:zlib');
export const loadV8: () => typeof V8 | undefined = lazily<typeof V8>('node:v8');
/** Not the globals, which jsdom's window lacks. */
export const loadCodecs = lazily<Pick<typeof Util, 'TextDecoder' | 'TextEncoder'>>('node:util');
export const loadHtmlParser = lazily<{ parse(page: string): HtmlNode }>('parse5');
export const loadCsvParser = lazily<Pick<typeof CsvParse, 'parse'>>('csv-parse/sync');
export const loadEventParser = lazily<Pick<typeof EventParser, 'createParser'>>('eventsource-parser');
export const loadMultipartParser = lazily<Pick<typeof Multipasta, 'make'>>('multipasta');
