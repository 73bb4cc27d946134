import { wholeContent } from '../body/read-chunks.js';
import { headerMapOf } from '../headers.js';
import type { Adapter } from '../received.js';
import { codedUnless } from './codings.js';

interface ApiResponse {
  status(): number;
  url(): string;
  headersArray(): { name: string; value: string }[];
  body(): Promise<Uint8Array>;
}

const UNDONE = /^(gzip|x-gzip|deflate|br)$/i;

/** The `APIResponse` of Playwright's request API. */
export const fromPlaywright: Adapter = (value) => {
  const response = value as ApiResponse;
  if (typeof response.status !== 'function' || typeof response.headersArray !== 'function') return undefined;
  if ('allHeaders' in response) {
    throw new TypeError(
      "A Playwright page's response gives its headers only asynchronously, so it cannot be matched. Use page.request, or assertResponseMatches().",
    );
  }
  const headers = headerMapOf(response.headersArray().map(({ name, value: line }) => [name, line]));
  return {
    status: response.status(),
    headers,
    url: response.url(),
    content: () => wholeContent(() => response.body(), headers, codedUnless(UNDONE, headers)),
  };
};
