import { isObject } from '../../../shared/objects.js';
import { errorFields, hasMethods, pickFields, type Fields } from '../fields.js';
import { kindOf } from '../kind.js';
import type { Contents, Library } from '../types.js';

const REQUEST = ['method', 'baseURL', 'url', 'params', 'data', 'headers', 'auth'];
const RESPONSE = ['status', 'statusText', 'headers', 'data'];
/** These follow from the body, the clock or the connection. */
const INCIDENTAL = /^(date|etag|content-length|connection|keep-alive|transfer-encoding)$/i;

export const axios: Library = (sample) => {
  if (kindOf(sample) === 'error')
    return 'isAxiosError' in sample && !Object.hasOwn(sample, 'toJSON') && hasMethods(sample, 'toJSON')
      ? readError
      : undefined;
  const isHeaders = hasMethods(sample, 'getContentType', 'normalize', 'concat');
  return isHeaders ? (fields: object) => ({ kind: 'record', fields, name: 'AxiosHeaders' }) : undefined;
};

/** What was asked and what was answered, without the socket and the client's settings. */
function readError(error: Fields): Contents {
  const fields = errorFields(error, ['request', 'isAxiosError']);
  const { config, response } = fields;
  if (isObject(config)) fields.config = summaryOf(config, (key) => REQUEST.includes(key as string));
  if (isObject(response)) fields.response = summaryOf(response, (key) => RESPONSE.includes(key as string));
  return { kind: 'error', fields };
}

function summaryOf(source: object, keep: (key: PropertyKey) => boolean): Fields {
  const message = pickFields(source, keep);
  if (isObject(message.headers))
    message.headers = pickFields(message.headers, (name) => !INCIDENTAL.test(String(name)));
  return message;
}
