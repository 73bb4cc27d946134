import { once } from 'node:events';
import { capture, dontCare, partial, unordered } from 'kobold-matchers';
import { afterAll, expect, test } from 'vitest';
import { createApi } from './api.js';

const api = createApi().listen(0, '127.0.0.1');
await once(api, 'listening');
afterAll(() => api.close());

const base = `http://127.0.0.1:${api.address().port}`;
const items = [
  { sku: 'tea', quantity: 2 },
  { sku: 'cake', quantity: 1 },
];
const place = () => fetch(`${base}/orders`, { method: 'POST', body: JSON.stringify({ items }) });

test('places an order', async () => {
  const id = capture(dontCare.uuid());
  await expect(await place()).toMatchResponse({
    status: 'created',
    headers: { 'content-type': 'application/json' },
    body: { id, placedAt: dontCare.iso8601(), items: unordered(items), receipt: { orderId: id } },
  });
  expect(await fetch(`${base}/orders/${id.value}`)).toMatchResponse({ status: 200 });
});

test('reads an order back (fails: the API has a bug)', async () => {
  const { id } = await (await place()).json();
  const order = await (await fetch(`${base}/orders/${id}`)).json();
  expect(order).toDeepMatch(partial({ id, placedAt: dontCare.recent(60_000), items: unordered(items) }));
});
