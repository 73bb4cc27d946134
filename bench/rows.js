/** A seeded shuffle, so that every run measures the same work. */
export function shuffled(list) {
  const copy = [...list];
  let seed = 1;
  for (let index = copy.length - 1; index > 0; index--) {
    seed = (seed * 48271) % 2147483647;
    const other = seed % (index + 1);
    [copy[index], copy[other]] = [copy[other], copy[index]];
  }
  return copy;
}

export const row = (id) => ({
  id,
  name: `user ${id}`,
  active: id % 2 === 0,
  address: { city: `city ${id % 50}`, zip: String(10000 + (id % 900)) },
  tags: [`t${id % 7}`, `u${id % 11}`],
});

export const rows = (count, make = row) => Array.from({ length: count }, (_, id) => make(id));

/** Rows as a client hands them over: parsed from JSON, sharing nothing with the expected ones. */
export const received = (list) => JSON.parse(JSON.stringify(shuffled(list)));

/** About 100 bytes a row. */
export function rowsWithLargeIds(count) {
  const id = (n) => 1234567890123456789n + 2n * BigInt(n);
  const rest = (n) => ({ name: `user ${n}`, email: `user${n}@example.com`, active: n % 2 === 0 });
  return {
    rows: rows(count, (n) => ({ id: id(n), ...rest(n) })),
    text: `[${rows(count, (n) => `{"id":${id(n)},${JSON.stringify(rest(n)).slice(1)}`).join()}]`,
  };
}
