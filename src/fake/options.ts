import { isKeyed, tagOf } from '../shared/objects.js';
import { assertShape, isIntegerIn, show } from './checks.js';
import type { FakeEnvelope, ResourceFakeOptions } from './types.js';

export type IdRules = Required<Pick<ResourceFakeOptions, 'idKey' | 'nextId'>>;

export interface Paging {
  style: (typeof pagingStyles)[number];
  /** The parameter that holds the page's number, the offset or the cursor. */
  position: string;
  size: string;
  /** The largest safe integer if a list without a size is sent whole. */
  defaultSize: number;
}

/** The options, checked and with their defaults. */
export interface FakeSettings {
  records: Record<string, unknown>;
  ids: IdRules;
  strict: boolean;
  paging: Paging | undefined;
  sort: string | undefined;
  ignoreQuery: readonly string[];
  envelope: FakeEnvelope;
  nestedForms: boolean;
}

const optionNames = [
  'records',
  'idKey',
  'nextId',
  'strict',
  'paging',
  'sort',
  'ignoreQuery',
  'envelope',
  'nestedForms',
];
const pagingStyles = ['page', 'offset', 'after'] as const;

function wrongOption(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`options.${name} must be ${expected}, got ${show(value)}`);
}

function flag(name: string, value: unknown = false): boolean {
  if (typeof value !== 'boolean') throw wrongOption(name, 'true or false', value);
  return value;
}

/** Checks the names of query parameters, each of which may have only one job. */
function parameterChecker(): (name: string, value: unknown) => string {
  const jobs = new Map<string, string>();
  return (name, value) => {
    if (typeof value !== 'string' || value === '') throw wrongOption(name, "a query parameter's name", value);
    const other = jobs.get(value);
    if (other)
      throw new TypeError(`options.${other} and options.${name} both name the parameter ${show(value)}`);
    jobs.set(value, name);
    return value;
  };
}

function readIds(idKey: unknown = 'id', nextId: unknown = 1): IdRules {
  if (typeof idKey !== 'string' || idKey === '') throw wrongOption('idKey', 'a field name', idKey);
  if (typeof nextId !== 'function' && !isIntegerIn(nextId, 0, 2 ** 52)) {
    throw wrongOption('nextId', 'an integer from 0 to 2^52 or a function', nextId);
  }
  return { idKey, nextId: nextId as IdRules['nextId'] };
}

function readPaging(paging: unknown, parameter: ReturnType<typeof parameterChecker>): Paging {
  assertShape(paging, 'options.paging', [...pagingStyles, 'size', 'defaultSize']);
  const styles = pagingStyles.filter((style) => paging[style] !== undefined);
  const [style] = styles;
  if (!style || styles.length > 1) {
    throw new TypeError(
      `options.paging must have one of page, offset and after, got ${styles.join(' and ') || 'none'}`,
    );
  }
  const { defaultSize = Number.MAX_SAFE_INTEGER } = paging;
  if (!isIntegerIn(defaultSize, 1, Number.MAX_SAFE_INTEGER)) {
    throw wrongOption('paging.defaultSize', 'an integer of 1 or more', defaultSize);
  }
  return {
    style,
    position: parameter(`paging.${style}`, paging[style]),
    size: parameter('paging.size', paging.size),
    defaultSize,
  };
}

function readEnvelope(envelope: unknown = {}): FakeEnvelope {
  assertShape(envelope, 'options.envelope', ['list', 'record', 'deleted', 'error', 'unwrap']);
  for (const [name, value] of Object.entries(envelope)) {
    if (value !== undefined && typeof value !== 'function')
      throw wrongOption(`envelope.${name}`, 'a function', value);
    if (value && tagOf(value) === 'AsyncFunction')
      throw new TypeError(`options.envelope.${name} must not be async`);
  }
  return envelope;
}

/** Throws a TypeError that names the first wrong option. The store checks each of the `records`. */
export function readOptions(options: unknown): FakeSettings {
  assertShape(options, 'options', optionNames);
  const { records = {}, paging, sort, ignoreQuery = [] } = options;
  if (!isKeyed(records)) throw wrongOption('records', 'an object of arrays by collection', records);
  if (!Array.isArray(ignoreQuery))
    throw wrongOption('ignoreQuery', "an array of parameters' names", ignoreQuery);
  const parameter = parameterChecker();
  return {
    records,
    ids: readIds(options.idKey, options.nextId),
    strict: flag('strict', options.strict),
    paging: paging === undefined ? undefined : readPaging(paging, parameter),
    sort: sort === undefined ? undefined : parameter('sort', sort),
    ignoreQuery: Array.from(ignoreQuery, (name: unknown, index) => parameter(`ignoreQuery[${index}]`, name)),
    envelope: readEnvelope(options.envelope),
    nestedForms: flag('nestedForms', options.nestedForms),
  };
}
