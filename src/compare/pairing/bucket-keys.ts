import { isObject } from '../../shared/objects.js';
import { ANY_INDEX } from '../../shared/symbols.js';
import type { Mode } from '../mode.js';
import { decidesByItself, patternContents, unwrap } from '../unwrap.js';
import { isComparedByFields } from '../values/contents.js';
import type { Fields } from '../values/fields.js';
import { Choice, ChoiceLookup } from './choices.js';
import {
  EACH,
  impliedBy,
  isIndexedField,
  NAMES,
  PARSED,
  readPattern,
  SIZE,
  type IndexPath,
  type IndexStep,
} from './index-path.js';

/** What to split a bucket by: a path, and whether an item must have all of a pattern's tokens and no others (`whole`), or just one of them. */
export interface BucketKey {
  readonly path: IndexPath;
  readonly whole: boolean;
}

const SAMPLE_SIZE = 16;
const MAX_PATHS = 2000;
const MAX_LENGTH = 64;

/** Numbers a list of tokens, whatever their order. Unequal lists seldom share a number, and that is harmless. */
export function digester(): (tokens: readonly unknown[]) => unknown {
  const ids = new Map<unknown, number>();
  return (tokens) => {
    if (tokens.length === 1) return tokens[0];
    let sum = 0;
    for (const token of tokens) {
      let id = ids.get(token);
      if (id === undefined) ids.set(token, (id = scramble(ids.size + 1)));
      sum = (sum + id) & 0x3fffffff;
    }
    return sum;
  };
}

function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 2;
}

/** Up to `count` keys that best tell a sample of the patterns apart, the best first. */
export function chooseBucketKeys(
  patterns: readonly unknown[],
  among: readonly number[],
  mode: Mode,
  count: number,
): BucketKey[] {
  const size = Math.min(SAMPLE_SIZE, among.length);
  // An irrational stride, because an even one can keep landing on the same phase of periodic data.
  const pick = (n: number): number =>
    size === among.length ? n : Math.floor(((n * 0.618034) % 1) * among.length);
  const sample = [...new Set(Array.from({ length: size }, (_, n) => among[pick(n)]!))].map(
    (index) => patterns[index],
  );

  const found: (BucketKey & { score: number })[] = [];
  let perfect = 0;
  for (const source of sample.slice(0, 4)) {
    for (const path of pathsOf(source, mode)) {
      const bucketKey = rate(path, sample, mode);
      if (bucketKey.score > 1) found.push(bucketKey);
      if (bucketKey.score === sample.length && ++perfect === count) break;
    }
    if (found.length > 0) break;
  }
  return found.sort((a, b) => b.score - a.score).slice(0, count);
}

/** The score is the number of groups that the sample falls into. */
function rate(path: IndexPath, sample: readonly unknown[], mode: Mode): BucketKey & { score: number } {
  const digest = digester();
  const wholes = new Set<unknown>();
  const counts = new Map<unknown, number>();
  const choices: Choice[] = [];
  const readings = sample.map((pattern) => {
    const all: unknown[] = [];
    if (readPattern(pattern, mode, path, 0, all)) wholes.add(digest(all));
    choices.push(...all.filter((token) => token instanceof Choice));
    const tokens = all.filter((token) => !(token instanceof Choice));
    for (const token of tokens) counts.set(token, (counts.get(token) ?? 0) + 1);
    return tokens;
  });
  const rarest = (tokens: unknown[]): unknown =>
    tokens.reduce((a, b) => (counts.get(b)! < counts.get(a)! ? b : a));
  const singles = new Set(readings.filter((tokens) => tokens.length > 0).map(rarest));
  // One token says less than all of them, so it loses a tie.
  const score = Math.max(wholes.size, singles.size - 0.5);
  if (score > 1 || choices.length === 0) return { path, whole: wholes.size >= singles.size, score };
  // Choices that differ may still overlap, so they lose to any plain value.
  const lookup = new ChoiceLookup(new Map(), 0);
  const distinct = new Set(choices.map((choice) => lookup.nameOf(choice))).size + singles.size;
  return { path, whole: false, score: 1 + (distinct - 1) / (distinct + SAMPLE_SIZE) / 2 };
}

/** The paths that a pattern suggests, shortest first. */
function* pathsOf(root: unknown, rootMode: Mode): Generator<IndexPath> {
  const queue: [unknown, Mode, IndexPath][] = [[root, rootMode, []]];
  const seen = new Set<unknown>();
  const fallbacks: IndexPath[] = [];
  for (const [pattern, outer, path] of queue) {
    const { value, mode, subset } = unwrap(pattern, outer);
    if (decidesByItself(value)) {
      const { alternatives = [], parsed, range } = impliedBy(value as object);
      if (range) yield path;
      if (queue.length >= MAX_PATHS || seen.has(value)) continue;
      seen.add(value);
      for (const alternative of alternatives.slice(0, 2)) queue.push([alternative, mode, path]);
      if (parsed !== undefined) queue.push([parsed, mode, [...path, PARSED]]);
      continue;
    }
    const contents = patternContents(value);
    if (
      !contents ||
      !(isComparedByFields(contents) || ['error', 'array', 'set', 'map'].includes(contents.kind))
    ) {
      yield path;
      continue;
    }
    if (seen.has(value) || path.length >= MAX_LENGTH) continue;
    seen.add(value);
    const visit = (step: IndexStep, key: unknown, read: () => unknown): void => {
      const inner = queue.length < MAX_PATHS && mode.step(key);
      if (inner) queue.push([read(), inner, [...path, step]]);
    };
    if (contents.kind === 'map') {
      for (const [mapKey, inner] of contents.items) {
        if (!isObject(mapKey)) visit({ mapKey }, mapKey, () => inner);
      }
    } else if (contents.kind === 'array' || contents.kind === 'set') {
      const elements = Array.from(contents.items);
      if (contents.kind === 'array' && !mode.unordered && !subset) {
        elements.forEach((element, index) => visit(index, index, () => element));
      } else for (const element of elements.slice(0, 3)) visit(EACH, ANY_INDEX, () => element);
      fallbacks.push([...path, SIZE]);
    } else {
      for (const key of Object.keys(contents.fields)) {
        if (isIndexedField(contents, key)) visit(key, key, () => (contents.fields as Fields)[key]);
      }
      fallbacks.push([...path, NAMES]);
    }
  }
  yield* fallbacks;
}
