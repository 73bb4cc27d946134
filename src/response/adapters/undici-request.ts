import { isObject } from '../../shared/objects.js';
import { isNodeStream, nodeStreamContent } from '../body/node-stream.js';
import { headerMapOf } from '../headers.js';
import { isBodiless, type Adapter } from '../received.js';

/** The result of `undici.request`, which knows neither its method nor its URL. */
export const fromUndiciRequest: Adapter = (value) => {
  const { statusCode: status, headers: given, body } = value as Record<string, unknown>;
  if (typeof status !== 'number' || !isObject(given) || !isNodeStream(body)) return undefined;
  const headers = headerMapOf(given);
  return {
    status,
    headers,
    content: () => nodeStreamContent(body, headers, 'yes', isBodiless(status, undefined)),
  };
};
