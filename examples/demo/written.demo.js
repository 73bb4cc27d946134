import { auto } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { expect, test } from 'vitest';
import { createApi } from './api.js';

test('places an order', async () => {
  const items = [{ sku: 'tea', quantity: 2 }];
  const response = await openSession(createApi()).post('/orders', { json: { items } });
  await expect(response).toMatchResponse({ status: 201, body: auto() });
});
