import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

/** A small orders API. It has one bug, on purpose: reading an order back turns each quantity into a string. */
export function createApi() {
  const orders = new Map();
  return createServer(async (request, response) => {
    const send = (status, body) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));

    if (request.method === 'POST' && request.url === '/orders') {
      const { items } = await json(request);
      const id = randomUUID();
      const sorted = items.toSorted((a, b) => a.sku.localeCompare(b.sku));
      orders.set(`/orders/${id}`, { id, placedAt: new Date(), items: sorted, receipt: { orderId: id } });
      return send(201, orders.get(`/orders/${id}`));
    }
    const order = orders.get(request.url);
    if (!order) return send(404, { error: 'No such order.' });
    send(200, { ...order, items: order.items.map((item) => ({ ...item, quantity: String(item.quantity) })) });
  });
}
