import { createInterface } from 'node:readline';
import { escapeText } from '../compare/text/escape.js';
import { styleOf } from '../report/style.js';

/** Prints one of the command's own lines, which stand between those of the runner. */
export function say(text: string, stream: NodeJS.WritableStream = process.stdout): void {
  stream.write(`${styleOf().place('kobold-matchers:')} ${escapeText(text)}\n`);
}

/** Any other answer than yes, or the end of the input, means no. */
export function confirm(question: string): Promise<boolean> {
  // The terminal keeps its own line editing, so Ctrl-C is a signal here as everywhere else.
  const lines = createInterface({ input: process.stdin, terminal: false });
  process.stdout.write(`${question} [y/N] `);
  return new Promise((resolve) => {
    lines.once('close', () => resolve(false));
    lines.once('line', (answer) => {
      resolve(/^y(es)?$/i.test(answer.trim()));
      lines.close();
    });
  });
}
