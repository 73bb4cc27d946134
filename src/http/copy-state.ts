import { randomUUID } from 'node:crypto';

/** A copy as JSON, which is how a session store keeps it, and so what the next request will see. A bigint stays one. */
export function copyState(value: unknown): unknown {
  let mark: string | undefined;
  const text = JSON.stringify(value, (_, inner: unknown) =>
    typeof inner === 'bigint' ? `${(mark ??= randomUUID())}${inner}` : inner,
  );
  if (mark === undefined) return JSON.parse(text);
  return JSON.parse(text, (_, inner: unknown) =>
    typeof inner === 'string' && inner.startsWith(mark!) ? BigInt(inner.slice(mark!.length)) : inner,
  );
}
