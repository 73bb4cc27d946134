import type { ClientRequest } from 'node:http';
import { contentOf, EMPTY, type Content } from '../body/content.js';
import { headerMapOf, withRepeats } from '../headers.js';
import { isBodiless, type Adapter } from '../received.js';
import { Undecidable } from '../undecidable.js';
import { requestOf } from './node-http.js';

interface SuperagentResponse {
  status: number;
  statusType?: number;
  header?: object;
  text?: string;
  body?: unknown;
  files?: object;
  buffered?: boolean;
  redirects?: string[];
  req?: ClientRequest;
  res?: { rawHeaders?: string[] };
}

const KEEP = "Add .responseType('blob') to the request";

/** The response of supertest and superagent. */
export const fromSupertest: Adapter = (value) => {
  const response = value as SuperagentResponse;
  const { status, statusType, header, req, redirects } = response;
  if (typeof status !== 'number' || typeof statusType !== 'number' || !header) return undefined;
  return {
    status,
    headers: withRepeats(headerMapOf(header), response.res?.rawHeaders),
    ...requestOf(req),
    redirected: Boolean(redirects?.length),
    content: () => contentOfResponse(response),
  };
};

function contentOfResponse({ status, text, body, files, buffered, req }: SuperagentResponse): Content {
  if (isBodiless(status, req?.method)) return EMPTY;
  if (buffered === false) throw new Undecidable(`the client did not keep the body. ${KEEP}`);
  if (Object.keys(files ?? {}).length > 0)
    throw new Undecidable(`the client took the files out of the multipart body. ${KEEP}`);
  if (typeof text === 'string') return { text, keepBytes: KEEP };
  return contentOf(body, 'no') ?? { parsed: body, keepText: KEEP };
}
