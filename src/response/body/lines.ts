const [LF, CR] = [10, 13];

/** Each line that is not empty, with its number from 1. Unlike `split`, it holds one line at a time. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  for (let [start, at, number] = [0, 0, 1]; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : LF;
    if (code !== LF && code !== CR) continue;
    if (at > start) yield [text.slice(start, at), number];
    if (code === CR && text.charCodeAt(at + 1) === LF) at++;
    start = at + 1;
    number++;
  }
}
