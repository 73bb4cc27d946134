/** A line of JSON for each test: its title, and `null` or its error's stack. */
export default async function* report(events) {
  for await (const { type, data } of events) {
    if (type === 'test:pass') yield `${JSON.stringify([data.name, null])}\n`;
    if (type !== 'test:fail') continue;
    const { error } = data.details;
    yield `${JSON.stringify([data.name, error.cause?.stack ?? String(error)])}\n`;
  }
}
