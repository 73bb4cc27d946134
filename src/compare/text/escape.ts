const SHORT: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '"': '\\"', '\\': '\\\\' };

// Controls, format and bidi marks, lone surrogates, whatever prints as nothing, every space but the plain one,
// and an accent that is a character of its own on a Latin letter.
const UNSEEN = /[\p{C}\p{Default_Ignorable_Code_Point}\u2800]|(?! )\p{Z}|(?<=[A-Za-z])\p{M}/gu;

function codeOf(character: string): string {
  const code = character.codePointAt(0)!.toString(16);
  return SHORT[character] ?? (code.length > 4 ? `\\u{${code}}` : `\\u${code.padStart(4, '0')}`);
}

/** Makes text safe for a terminal: nothing in it is invisible, and nothing moves the cursor. */
export function escapeText(text: string): string {
  return /^[ -~]*$/.test(text) ? text : text.replace(UNSEEN, codeOf);
}

/** Text as a string literal. */
export function quote(text: string): string {
  return `"${escapeText(text.replace(/["\\]/g, codeOf))}"`;
}

/** Spells out everything but ASCII, for two texts that differ only in characters that look alike. */
export function escapeNonAscii(text: string): string {
  return text.replace(/[^ -~…]/gu, codeOf);
}

/** A whole number with thousands separators, the same in every locale. */
export function count(value: number, noun?: string): string {
  const digits = String(value).replace(/\B(?=(\d{3})+$)/g, ',');
  return noun ? `${digits} ${noun}${value === 1 ? '' : 's'}` : digits;
}

/** At most `room` characters of a text, safe for a terminal. */
export function clipText(text: string, room: number): string {
  const safe = escapeText(text.slice(0, room + 1));
  return safe.length > room ? `${safe.slice(0, room)}…` : safe;
}
