import { kindOf } from '../../compare/values/kind.js';
import { EMPTY, type Content } from '../body/content.js';
import { decodeBase64 } from '../body/transfer-encoding.js';
import { headerMapOf } from '../headers.js';
import type { Adapter } from '../received.js';
import { Undecidable } from '../undecidable.js';

interface ProxyResult {
  statusCode: number;
  headers?: object;
  multiValueHeaders?: object;
  cookies?: string[];
  body?: unknown;
  isBase64Encoded?: boolean;
}

const KEYS = [
  'statusCode',
  'statusDescription',
  'headers',
  'multiValueHeaders',
  'cookies',
  'body',
  'isBase64Encoded',
];

/** What a Lambda proxy handler returns. Other keys rule it out: error bodies often have a `statusCode` too. */
export const fromLambda: Adapter = (value) => {
  const result = value as ProxyResult;
  if (
    typeof result.statusCode !== 'number' ||
    kindOf(value) === 'error' ||
    !Object.keys(value).every((key) => KEYS.includes(key))
  )
    return undefined;
  // As API Gateway merges them: a value that both maps hold is sent once.
  const headers = headerMapOf(result.multiValueHeaders);
  for (const source of [result.headers, { 'set-cookie': result.cookies }]) {
    for (const [name, lines] of headerMapOf(source)) {
      const earlier = headers.get(name) ?? [];
      headers.set(name, [...earlier, ...lines.filter((line) => !earlier.includes(line))]);
    }
  }
  return { status: result.statusCode, headers, content: () => contentOfResult(result) };
};

function contentOfResult({ body, isBase64Encoded }: ProxyResult): Content {
  if (body === undefined || body === null) return EMPTY;
  if (typeof body !== 'string')
    throw new Undecidable('the body of a Lambda result must be a string. Is JSON.stringify() missing?');
  if (!isBase64Encoded) return { text: body };
  const bytes = decodeBase64(body);
  if (!bytes) throw new Undecidable('isBase64Encoded is true, but the body is not Base64');
  return { bytes, coded: 'yes' };
}
