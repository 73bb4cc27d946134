/** `{id}` anywhere in a segment, or `<id>` or `[id]` as the whole of it. A GUID in braces is not one. */
export const bracketed = /\{\+?[a-z_]\w*(-[a-z]+)*\}|^<[a-z_][\w:]*>$|^\[[a-z_]\w*\]$/i;
/** `:id` or `*` as a whole segment. `projects:batch` and `logs-*` are ordinary segments. */
const ofRoutes = /^:[a-z_]\w*$|^\*+$/i;

/** Whether a segment, as it was written, is a placeholder in any notation. A percent-encoded one is not. */
export function isPlaceholder(segment: string): boolean {
  return bracketed.test(segment) || ofRoutes.test(segment);
}

/** A decoded segment, or a host, that the user wrote. It stands for itself, though it may look like a placeholder. */
export interface Segment {
  readonly text: string;
  readonly isPlaceholder: boolean;
}

/** Whether a text has the parts around the placeholders of a segment, as `v2` has for `v{version}`. */
function fitsSegment({ text, isPlaceholder }: Segment, sent: string): boolean {
  if (!isPlaceholder) return text === sent;
  const [first, ...rest] = text.split(/\{[^}]*\}|\*+/);
  return rest.length === 0 || (sent.startsWith(first!) && sent.endsWith(rest.at(-1)!));
}

/** Whether the segments would stand for those that were sent, if their placeholders were read as such. */
export function fits(segments: readonly Segment[], sent: readonly string[]): boolean {
  const [first, ...rest] = segments;
  if (!first) return sent.length === 0;
  const spansSegments = first.isPlaceholder && /^\*\*+$|^\{\+.*\}$/.test(first.text);
  if (spansSegments && (fits(rest, sent) || (sent.length > 0 && fits(segments, sent.slice(1))))) return true;
  return sent.length > 0 && fitsSegment(first, sent[0]!) && fits(rest, sent.slice(1));
}
