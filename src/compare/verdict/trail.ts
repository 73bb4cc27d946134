import type { Slot } from '../protocol.js';

/** A value that a capture met. It is `free` while the capture is unbound, and so took the value on trust. */
export interface Sighting {
  readonly slot: Slot;
  readonly value: unknown;
  readonly free: boolean;
}

/** `forced`: every way to pass goes through it. `possible`: some way does. `negated`: it lies under `not`. */
export type Standing = 'forced' | 'possible' | 'negated';

/** The sightings of one sub-comparison. Groups are shared, never copied, so shared data stays cheap. */
export interface Group {
  readonly marks: readonly Mark[];
  readonly standing: Standing;
  readonly free: boolean;
}

export type Mark = Sighting | Group;

export function group(marks: readonly Mark[], standing: Standing): Group {
  return { marks, standing, free: marks.some((mark) => mark.free) };
}

/** Takes what was added to the trail since it had the given length. */
export function takeSince(trail: Mark[], length: number): Group | undefined {
  return trail.length > length ? group(trail.splice(length), 'forced') : undefined;
}

/** Every sighting on a trail in the order met, each with the weakest standing of the groups around it. */
export function sightingsOf(trail: readonly Mark[]): (Sighting & { standing: Standing })[] {
  const found = [];
  const seen = { forced: new Set<Mark>(), possible: new Set<Mark>(), negated: new Set<Mark>() };
  const stack: [Mark, Standing][] = [[group(trail, 'forced'), 'forced']];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [mark, standing] = top;
    if (seen[standing].has(mark)) continue;
    seen[standing].add(mark);
    if ('slot' in mark) found.push({ ...mark, standing });
    else {
      const weakest = standing === 'negated' || mark.standing === 'forced' ? standing : mark.standing;
      for (const inner of mark.marks.toReversed()) stack.push([inner, weakest]);
    }
  }
  return found;
}
