// Compiled, never run. Each line must compile, unless the line before it expects an error.
import { assertResponse, containing, dontCare, partial, type ResponseExpectation } from 'kobold-matchers';
import {
  assertRequest,
  openSession,
  type RequestOptions,
  type Session,
  type SessionResponse,
} from 'kobold-matchers/http';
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

// A wrapper's parameters are inferred, and are the plain options.
declare function logged(path: string | URL, options?: RequestOptions): Promise<SessionResponse>;
export const wrappers: Session['get'][] = [
  (path, options) => user.get(`/api${String(path)}`, options),
  (path, options = {}) => user.get(path, { ...options, headers: { 'x-a': options.timeout } }),
  (path, options) => logged(path, options),
  (...args) => user.get(...args),
  async (path, options) => {
    const result = await user.get(path, { xhr: true, ...options });
    expectTypeOf(result.body).toBeAny();
    // @ts-expect-error -- they are not `any`
    void options?.nothing;
    return result;
  },
  logged,
];
export const follow: Session['followRedirect'] = (options) => user.followRedirect({ ...options, xhr: true });
export const request: Session['request'] = (method, path, options) => user.request(method, path, options);
export const assertions: (typeof assertRequest)[] = [
  (app, options) => assertRequest(app, options),
  (app, options) => assertRequest(app, { ...options, path: `/api${options.path}` }),
  (app, { path, ...rest }) => assertRequest(app, { path: `/api${path}`, ...rest }),
];
export const prefixed: Session = { ...user, get: (path, options) => user.get(path, options) };
export const plainGet: typeof logged = user.get;
expectTypeOf((await prefixed.get<User>('/')).body).toEqualTypeOf<User>();
expectTypeOf<Parameters<Session['get']>[1]>().toEqualTypeOf<RequestOptions | undefined>();
export const generic = <T>(given: RequestOptions) => user.get<T>('/', given);
declare const anything: unknown;
await user.get<User>('/', { expected: { status: 404, body: { error: 'gone', id: 'x' } } });
await user.get<User>('/', { expected: { body: partial({ error: 'gone' }) } });
await user.get<User>('/', { expected: { body: anything } });
expectTypeOf((await user.get('/', { expected: { body: { a: 1 } } })).body).toBeAny();
// @ts-expect-error -- a misspelt option
await user.get<User>('/', { expectd: {} });
// @ts-expect-error -- a misspelt key
await user.get('/', { expected: { status: 200, boddy: 1 } });

type Head = Omit<ResponseExpectation, 'body' | 'payload' | 'text'>;
export const atOnce = (expected: Head): void => expect(response).toMatchResponse(expected);
export const later = (expected: Head): Promise<void> => expect(response).toMatchResponse(expected);
export const whole: Promise<void> = expect(response).toMatchResponse(stored);
// @ts-expect-error -- a misspelt status
await user.get('/', { expected: { status: 'craeted' } });
// @ts-expect-error -- a misspelt status
await assertRequest('', { path: '/', expected: { status: 'craeted' } });
// @ts-expect-error -- a misspelt key
expect(response).toMatchResponse({ status: 200, haeders: {} });
export const passedOn: Session['request'] = (...args) => user.request(...args);
export const asserted: typeof assertRequest = (...args) => assertRequest(...args);
