import { openSession } from 'kobold-matchers/http';
import { echo } from './support/apps.js';

it.concurrent('a concurrent test ends', async () => {
  expect(openSession(echo).cookies.all()).toEqual({});
});

// From then on Jest 30 refuses to load a module, and this file has made no request yet.
it.concurrent('and another then makes the first request', async () => {
  await new Promise((resolve) => setTimeout(resolve, 50));
  const response = await openSession(echo).get('/?set=a%3D1&to=/next', { followRedirects: true });
  expect(response.body.headers.cookie).toBe('a=1');
});
