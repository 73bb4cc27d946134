import { isPromise } from 'node:util/types';
import { messageOf } from '../../shared/errors.js';
import { isKeyed } from '../../shared/objects.js';
import { show } from '../checks.js';
import type { FakeEnvelope } from '../types.js';
import { copyJson } from './json.js';
import type { RecordFields } from './order.js';
import { HttpRefusal } from './replies.js';

/** The body for a list or a record. The user's function gets a copy, which it may change. */
export function dataBody(
  shapes: FakeEnvelope,
  name: 'list' | 'record' | 'deleted',
  data: RecordFields | RecordFields[],
  info: { collection: string },
): unknown {
  return shapes[name] ? callForBody(shapes, name, copyJson(data), info) : data;
}

export function errorBody(shapes: FakeEnvelope, status: number, reason: string): unknown {
  return shapes.error ? callForBody(shapes, 'error', status, reason) : { error: reason };
}

/** The record's fields in a request's body. Throws an `HttpRefusal` if it has none. */
export function unwrap(shapes: FakeEnvelope, body: unknown, collection: string): RecordFields {
  if (!shapes.unwrap) {
    if (isKeyed(body)) return body;
    throw new HttpRefusal(400, 'The body must be a JSON object');
  }
  const fields = call(shapes, 'unwrap', body, { collection });
  if (isKeyed(fields)) return copyJson(fields);
  throw new HttpRefusal(400, `The body holds no record: options.envelope.unwrap gave ${show(fields)}`);
}

function callForBody(shapes: FakeEnvelope, name: keyof FakeEnvelope, ...args: unknown[]): unknown {
  const body = call(shapes, name, ...args);
  if (body !== undefined) return body;
  throw new TypeError(`options.envelope.${name} must return the body, got undefined`);
}

function call(shapes: FakeEnvelope, name: keyof FakeEnvelope, ...args: unknown[]): unknown {
  let result: unknown;
  try {
    result = (shapes as Record<typeof name, (...args: unknown[]) => unknown>)[name](...args);
  } catch (cause) {
    throw new Error(`options.envelope.${name} threw: ${messageOf(cause)}`, { cause });
  }
  if (!isPromise(result)) return result;
  result.catch(() => {});
  throw new TypeError(`options.envelope.${name} must not be async`);
}
