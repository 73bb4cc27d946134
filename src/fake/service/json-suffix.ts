const suffix = /(?<=.)\.json$/s;

export function endsInJson(segments: readonly string[]): boolean {
  return suffix.test(segments.at(-1) ?? '');
}

/** The segments of a path, with `.json` taken off the last. */
export function withoutSuffix(segments: readonly string[]): string[] {
  return segments.map((segment, index) =>
    index === segments.length - 1 ? segment.replace(suffix, '') : segment,
  );
}
