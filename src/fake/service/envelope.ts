import { isPromise } from 'node:util/types';
import { messageOf } from '../../shared/errors.js';
import { isKeyed } from '../../shared/objects.js';
import { show } from '../checks.js';
import type { FakeEnvelope } from '../types.js';
import { copyJson } from './json.js';
import type { RecordFields } from './order.js';
import { HttpRefusal } from './replies.js';

/** The bodies that the fake reads and sends, shaped by the user's functions. Those get copies, which they may change. */
export class Envelope {
  constructor(private readonly shapes: FakeEnvelope) {}

  list(rows: RecordFields[], info: { total: number; hasMore: boolean; collection: string }): unknown {
    return this.shapes.list ? this.body('list', copyJson(rows), info) : rows;
  }

  record(row: RecordFields, collection: string): unknown {
    return this.shapes.record ? this.body('record', copyJson(row), { collection }) : row;
  }

  deleted(row: RecordFields, collection: string): unknown {
    return this.shapes.deleted ? this.body('deleted', copyJson(row), { collection }) : undefined;
  }

  error(status: number, reason: string): unknown {
    return this.shapes.error ? this.body('error', status, reason) : { error: reason };
  }

  /** The record's fields in a request's body. Throws an `HttpRefusal` if it has none. */
  unwrap(body: unknown, collection: string): RecordFields {
    if (!this.shapes.unwrap) {
      if (isKeyed(body)) return body;
      throw new HttpRefusal(400, 'The body must be a JSON object');
    }
    const fields = this.call('unwrap', body, { collection });
    if (isKeyed(fields)) return copyJson(fields);
    throw new HttpRefusal(400, `The body holds no record: options.envelope.unwrap gave ${show(fields)}`);
  }

  private body(name: keyof FakeEnvelope, ...args: unknown[]): unknown {
    const body = this.call(name, ...args);
    if (body !== undefined) return body;
    throw new TypeError(`options.envelope.${name} must return the body, got undefined`);
  }

  private call(name: keyof FakeEnvelope, ...args: unknown[]): unknown {
    let result: unknown;
    try {
      result = (this.shapes as Record<typeof name, (...args: unknown[]) => unknown>)[name](...args);
    } catch (cause) {
      throw new Error(`options.envelope.${name} threw: ${messageOf(cause)}`, { cause });
    }
    if (!isPromise(result)) return result;
    result.catch(() => {});
    throw new TypeError(`options.envelope.${name} must not be async`);
  }
}
