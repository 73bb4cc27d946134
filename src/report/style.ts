import type { Chalk } from 'chalk';
import { loadChalk } from '../shared/libraries.js';

/** How a report is laid out. */
export interface FormatOptions {
  /** Shows every difference and whole values. By default a report has at most 200 lines and 16 KB. */
  expand?: boolean | undefined;
  /** By default there is colour if the terminal has it and `NO_COLOR` is not set. */
  color?: boolean | undefined;
}

type Paint = (text: string) => string;

export interface Style {
  readonly expand: boolean;
  /** The way to a full report that works where this one is shown. */
  readonly howToExpand: string;
  /** About how many characters of one value are shown. */
  readonly width: number;
  readonly expected: Paint;
  readonly received: Paint;
  /** A line of the expected side, and one of the received side. */
  readonly minus: Paint;
  readonly plus: Paint;
  readonly changed: Paint;
  /** Vitest paints a whole message red, so a place needs a colour of its own. */
  readonly place: Paint;
  readonly dim: Paint;
}

export function isColorBarred(): boolean {
  return typeof process !== 'undefined' && Boolean(process.env.NO_COLOR);
}

export function withoutColor(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/\u001b\[\d+m/g, '');
}

/** By depth of colour. Making one takes longer than a short report. */
const chalks: Chalk[] = [];

export function styleOf(options: FormatOptions = {}, howToExpand?: string): Style {
  // A browser has no environment.
  const env = typeof process === 'undefined' ? undefined : process.env;
  const { expand = !['', '0', 'false'].includes(env?.KOBOLD_EXPAND ?? ''), color } = options;
  const { Instance, level } = loadChalk();
  const depth = (color ?? (level > 0 && !isColorBarred())) ? 1 : 0;
  const { green, red, inverse, bold, dim } = (chalks[depth] ??= new Instance({ level: depth }));
  // Even an expanded value has a bound: shared sub-objects can make its text exponentially long.
  return {
    expand,
    howToExpand:
      howToExpand ??
      (env ? 'A run with KOBOLD_EXPAND=1' : 'formatDiff(compare(expected, actual), { expand: true })'),
    width: expand ? 1_000_000 : 160,
    expected: green,
    received: red,
    minus: (text) => green(`- ${text}`),
    plus: (text) => red(`+ ${text}`),
    changed: inverse,
    place: bold.cyan,
    dim,
  };
}
