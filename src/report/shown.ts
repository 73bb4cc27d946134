import type { Style } from './style.js';

/** Two values set side by side, and a remark for the line that names their place. */
export interface Shown {
  readonly lines: readonly string[];
  readonly remark?: string | undefined;
}

export function minus(text: string, style: Style): string {
  return style.expected(`- ${text}`);
}

export function plus(text: string, style: Style): string {
  return style.received(`+ ${text}`);
}
