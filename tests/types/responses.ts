// Compiled, never run. Each line must compile, unless the line before it expects an error.
import { assertResponse, containing, dontCare, partial, type ResponseExpectation } from 'kobold-matchers';
import { assertRequest, openSession, type RequestOptions, type Session } from 'kobold-matchers/http';
import 'kobold-matchers/vitest';
import { expect, expectTypeOf, test } from 'vitest';

interface User {
  id: number;
  born: Date;
  logins: { at: Date | null }[];
}
declare const response: Response;
const user = openSession('');
const born = '2026-01-01T00:00:00Z';

await expect(response).toMatchResponse<User>({ body: { id: 1, born, logins: [{ at: dontCare.iso8601() }] } });
await expect(response).toMatchResponse<User>({ body: { id: 1, born: dontCare.date(), logins: [] } });
await expect(response).toMatchResponse<User>({ body: partial({ born }) });
await expect(response).toMatchResponse<User>({ body: { born } }, { hash: 'existing' });
// @ts-expect-error -- a number is no time
await expect(response).toMatchResponse<User>({ body: { id: 1, born: 1, logins: [] } });
// @ts-expect-error -- outside a body, a Date is not a string
expect(1).toDeepMatch<User>({ id: 1, born, logins: [] });

expectTypeOf((await user.get<User>('/')).body).toEqualTypeOf<User>();
expectTypeOf((await user.request<User[]>('GET', '/')).body).toEqualTypeOf<User[]>();
expectTypeOf((await user.get('/')).body).toBeAny();
expectTypeOf<Awaited<ReturnType<Session['get']>>['body']>().toBeAny();
declare const stored: ResponseExpectation<User>;
declare const options: RequestOptions;
await expect(await user.get<User>('/', options)).toMatchResponse<User>(stored);

test.each([
  { path: '/a', status: 'created', either: 'ok' },
  { path: '/b', status: 'missing', either: 200 },
])('$path', async ({ path, status, either }) => {
  expectTypeOf(expect(response).toMatchResponse({ status })).toBeVoid();
  expect(response).toMatchResponse({ status: either });
  await expect(response).toMatchResponse({ status, body: {} });
  await expect(response).toMatchResponse<number>({ status, body: 1 });
  await assertResponse(response, { status });
  await user.get(path, { expected: { status } });
  await assertRequest('', { path, expected: { status } });
});
// @ts-expect-error -- a misspelt status
await user.get('/', { expected: { status: 'craeted' } });
// @ts-expect-error -- a misspelt status
await expect(response).toMatchResponse({ status: 'craeted', body: 1 });

expectTypeOf(expect(response).toMatchResponse({ events: [{ id: 1, data: {} }] })).toEqualTypeOf<
  Promise<void>
>();
await expect(response).toMatchResponse({ events: containing([{ event: /a/ }]) });
// @ts-expect-error -- an unknown key
await expect(response).toMatchResponse({ events: [{ type: 'a' }] });
expect(response).toMatchResponse({ route: { path: '/a' }, view: dontCare.absent() });
