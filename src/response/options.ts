import { EXACT, type Mode } from '../compare/mode.js';
import { checkKeys, COMPARE_OPTIONS, modeOf, type CompareOptions } from '../compare/options.js';
import { count } from '../compare/text/escape.js';
import { checkArgument } from '../rules/arguments.js';
import { Undecidable } from './undecidable.js';

/**
 * How a body is read and compared. `hash`, `ordered` and `ignore` apply to the body alone.
 *
 * @example
 * await expect(response).toMatchResponse({ body: { name: 'Ada' } }, { hash: 'existing', bodyTimeout: 500 });
 */
export interface ResponseOptions extends CompareOptions {
  /** The most bytes that a body may have, after decompression. Default 64 MiB. */
  maxBodyBytes?: number | undefined;
  /** The most bytes of heap that a parsed body may take, by an estimate. Default about 60% of the heap, and at least 320 MiB. */
  maxBodyMemory?: number | undefined;
  /** How many milliseconds of real time a body may take to end. Default 4,000. */
  bodyTimeout?: number | undefined;
}

export interface SizeLimits {
  readonly maxBodyBytes: number;
  /** Its default depends on the heap, which is asked only for a large body. */
  readonly maxBodyMemory?: number | undefined;
}

export interface Limits extends SizeLimits {
  readonly bodyTimeout: number;
}

export interface Settings extends Limits {
  readonly mode: Mode;
}

const DEFAULTS: Settings = { mode: EXACT, maxBodyBytes: 64 * 1024 * 1024, bodyTimeout: 4000 };

export function settingsOf(options?: ResponseOptions): Settings {
  if (options === undefined) return DEFAULTS;
  checkKeys(options, [...COMPARE_OPTIONS, 'maxBodyBytes', 'maxBodyMemory', 'bodyTimeout'], 'option');
  const {
    maxBodyBytes = DEFAULTS.maxBodyBytes,
    maxBodyMemory,
    bodyTimeout = DEFAULTS.bodyTimeout,
    ...rest
  } = options;
  checkSize('maxBodyBytes', maxBodyBytes);
  if (maxBodyMemory !== undefined) checkSize('maxBodyMemory', maxBodyMemory);
  checkDuration('bodyTimeout', bodyTimeout);
  return { mode: modeOf(rest), maxBodyBytes, maxBodyMemory, bodyTimeout };
}

function checkSize(option: string, value: unknown): void {
  const isValid = typeof value === 'number' && value >= 0;
  checkArgument(isValid, `Option "${option}"`, 'a number of bytes from 0 up', value);
}

export function checkDuration(option: string, value: unknown): void {
  const isValid = typeof value === 'number' && value > 0;
  checkArgument(isValid, `Option "${option}"`, 'a number of milliseconds above 0', value);
}

export class TooLarge extends Undecidable {
  constructor(maxBodyBytes: number) {
    super(`the body is larger than maxBodyBytes (${count(maxBodyBytes, 'byte')}), so reading stopped`);
  }
}
