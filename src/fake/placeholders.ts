/** `{id}` anywhere in a segment, or `<id>` or `[id]` as the whole of it. A GUID in braces is not one. */
const bracketed = /\{\+?[a-z_]\w*(-[a-z]+)*\}|^<[a-z_][\w:]*>$|^\[[a-z_]\w*\]$/i;
/** Whole segments only, as `projects:batch` and `logs-*` are real ones. */
const ofRoutes = /^:[a-z_]\w*$|^\*+$/i;

/** The first segment that is a placeholder in a notation that `on` does not have. */
export function foreignPlaceholderIn(path: string): string | undefined {
  return path.split('/').find((segment) => bracketed.test(segment));
}

/** The first segment that is a placeholder in any notation. A percent-encoded one stands for itself. */
export function placeholderIn(path: string): string | undefined {
  return path.split('/').find((segment) => bracketed.test(segment) || ofRoutes.test(segment));
}
