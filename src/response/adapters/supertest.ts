import type { ClientRequest } from 'node:http';
import { contentOf, EMPTY, type Content } from '../body/content.js';
import { headerMapOf, withRepeats, type HeaderMap } from '../headers.js';
import { isBodiless, type Adapter } from '../received.js';
import { Undecidable } from '../undecidable.js';
import { codedUnless, refuseCompressed } from './codings.js';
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
  const headers = withRepeats(headerMapOf(header), response.res?.rawHeaders);
  return {
    status,
    headers,
    ...requestOf(req),
    redirected: Boolean(redirects?.length),
    content: () => contentOfResponse(response, headers),
  };
};

function contentOfResponse(response: SuperagentResponse, headers: HeaderMap): Content {
  const { status, text, body, files, buffered, req } = response;
  if (isBodiless(status, req?.method)) return EMPTY;
  if (buffered === false) throw new Undecidable(`the client did not keep the body. ${KEEP}`);
  const coded = codedUnless(/^(gzip|deflate|br)$/i, headers);
  const content = typeof text === 'string' ? { text, keepBytes: KEEP } : contentOf(body, coded);
  if (text !== '' && !(content && 'bytes' in content)) refuseCompressed(headers, coded, KEEP);
  return content ?? { parsed: body, keepText: KEEP, lostKeys: Object.keys(files ?? {}) };
}
