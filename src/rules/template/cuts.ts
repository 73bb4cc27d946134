import { formOf } from './form-of.js';
import { leastAfter, NONE } from './text-form.js';

/** The texts around the holes, so one more than there are holes. */
export interface Template {
  readonly literals: readonly string[];
  readonly holes: readonly unknown[];
}

/** Where one hole can end. Each array has an element for each position in the text. */
interface Ends {
  /** By the hole's start: bounds on its end. */
  readonly least: Int32Array;
  readonly greatest: Int32Array;
  /** A position itself if the hole can end there, or else a later one to look at. */
  readonly open: Int32Array;
}

/** What a step costs beside reading its part, in characters. */
const STEP_COST = 100;

/**
 * Where each hole of a template could end in one text.
 *
 * At first that is every place of the next literal, and most strings need no more. Once that has cost as much as a few
 * readings of the text, the places that the holes' spellings rule out are dropped, in time linear in the text.
 */
export class Cuts {
  private readonly limit: number;
  private readonly closed: Set<number>[] = [];
  private room: number;
  private narrowed: Ends[] | undefined;

  constructor(
    private readonly template: Template,
    private readonly text: string,
    private readonly hasTesters: boolean,
  ) {
    this.limit = text.length - template.literals.at(-1)!.length;
    this.room = 8 * text.length + 30 * STEP_COST;
  }

  /** The first end from `from` on for a hole that starts at `start`, or -1. */
  next(hole: number, start: number, from: number): number {
    while (!this.narrowed) {
      const end = this.placeOfLiteral(hole, from);
      this.room -= STEP_COST + (end < 0 ? this.text.length - from : end - start);
      if (this.room < 0) this.narrowed = this.narrow();
      else if (this.closed[hole]?.has(end)) from = end + 1;
      else return end;
    }
    const { least, greatest, open } = this.narrowed[hole]!;
    if (start > this.limit || least[start] === NONE) return -1;
    let end = Math.max(from, least[start]!);
    // Each step halves the path, so that a run of closed ends is not walked again.
    while (open[end] !== end) {
      open[end] = open[open[end]!]!;
      end = open[end]!;
    }
    return end <= greatest[start]! ? end : -1;
  }

  /** Notes that the rest of the template does not fit after this end of a hole. */
  close(hole: number, end: number): void {
    if (this.narrowed) this.narrowed[hole]!.open[end] = end + 1;
    else (this.closed[hole] ??= new Set()).add(end);
  }

  /** The first place from `from` on of the literal after a hole, or -1. */
  private placeOfLiteral(hole: number, from: number): number {
    const { literals, holes } = this.template;
    if (from > this.limit) return -1;
    const end = hole === holes.length - 1 ? this.limit : this.text.indexOf(literals[hole + 1]!, from);
    return end <= this.limit ? end : -1;
  }

  /** Works from the last hole to the first: a hole can end only where the next can start. */
  private narrow(): Ends[] {
    const { template, text } = this;
    const all: Ends[] = [];
    for (let hole = template.holes.length - 1; hole >= 0; hole--) {
      const ends = new Int32Array(text.length + 1).fill(NONE);
      const open = new Int32Array(text.length + 2).map((_, at) => Math.min(at + 1, text.length + 1));
      const gap = template.literals[hole + 1]!.length;
      for (let end = this.placeOfLiteral(hole, 0); end >= 0; end = this.placeOfLiteral(hole, end + 1)) {
        if (all[0]?.least[end + gap] === NONE || this.closed[hole]?.has(end)) continue;
        ends[end] = open[end] = end;
      }
      const form = formOf(template.holes[hole], this.hasTesters);
      const negate = (values: Int32Array): Int32Array => values.map((end) => (end === NONE ? NONE : -end));
      all.unshift({
        least: leastAfter(form, text, ends),
        greatest: negate(leastAfter(form, text, negate(ends))),
        open,
      });
    }
    return all;
  }
}
