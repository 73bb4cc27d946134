import {
  capture,
  containing,
  createResponseStub as stub,
  dontCare,
  partial,
  unordered,
} from 'kobold-matchers';
import { html } from 'kobold-matchers/html';
import { range, shuffled } from '../support/reports.js';

const UUID = '3f2b8c1e-5d4a-4c6b-9e7f-0a1b2c3d4e5f';
const user = () => ({
  id: 7,
  firstName: 'Ada',
  lastName: 'Lovelace',
  email: 'ada@example.com',
  active: true,
  address: { city: 'London', zip: 'N1 9GU' },
  roles: ['admin', 'editor'],
});
const order = (n) => ({
  id: 1000 + n,
  total: 12 + n,
  email: `user${n}@example.com`,
  paid: true,
  lines: [{ sku: `tea-${n}`, n: 2 }],
});
const orders = (count, change = (row) => row) => range(count, (n) => change(order(n), n));
const without = (object, key) => Object.fromEntries(Object.entries(object).filter(([name]) => name !== key));
const renamed = (object, from, to) => ({ ...without(object, from), [to]: object[from] });

const deep = (actual, expected, options?) => () => expect(actual).toDeepMatch(expected, options);
const response = (init, expected) => () => expect(stub(init)).toMatchResponse(expected);
const htmlType = { 'content-type': 'text/html' };
const errorPage = `<!doctype html><html><head><title>Error</title><style>${'.frame { margin: 0 auto; color: #222 } '.repeat(80)}</style>
<script>window.report = true</script></head><body><h1>Internal Server Error</h1><pre>TypeError: Cannot read properties of null (reading &#39;id&#39;)<br> &nbsp; at getUser (users.js:14:20)</pre></body></html>`;
const id = capture(dontCare.number());

/** The bug in the app, and the assertion that meets it. */
export const breakages = {
  'A key went from camel case to snake case.': deep(renamed(user(), 'firstName', 'first_name'), user()),
  'The same, under partial.': deep(renamed(user(), 'firstName', 'first_name'), partial({ firstName: 'Ada' })),
  'A key was respelt, and its value is wrong too.': deep(
    { first_name: 'ADA' },
    partial({ firstName: 'Ada' }),
  ),
  'A key has a typo.': deep(renamed(user(), 'address', 'adress'), user()),
  'email is now called contact.': deep(
    renamed(user(), 'email', 'contact'),
    partial({ email: 'ada@example.com' }),
  ),
  'id is now _id.': deep({ _id: UUID, name: 'tea' }, { id: dontCare.uuid(), name: 'tea' }),
  'A field was dropped from the query.': deep(without(user(), 'email'), partial({ email: dontCare.email() })),
  'A handler returns an empty object.': deep({}, partial({ id: dontCare })),
  'A password hash leaks.': deep({ ...user(), passwordHash: '$2b$10$abc' }, user()),
  'An interceptor wraps the result in data.': deep(
    { data: user() },
    partial({ id: 7, firstName: 'Ada', active: true }),
  ),
  'The result is two wrappers deep.': deep({ data: { user: user() } }, partial({ firstName: 'Ada' })),
  'The data wrapper was removed.': deep(user(), { data: user() }),
  'A list got a page around it.': deep({ items: orders(2), total: 2 }, orders(2)),
  'A list got two wrappers, under containing.': deep(
    { data: { rows: orders(3) } },
    containing([partial({ id: 1001 })]),
  ),
  'A page lost its wrapper.': deep(orders(2), partial({ items: orders(2) })),
  'One row comes back in a list.': deep([user()], partial({ id: 7 })),
  'city moved out of address.': deep(
    { ...user(), address: { zip: 'N1 9GU' }, city: 'London' },
    partial({ address: { city: 'London' } }),
  ),
  'email moved into a new object.': deep(
    { ...without(user(), 'email'), contact: { email: 'ada@example.com' } },
    user(),
  ),
  'The driver gives totals as strings, and one order has no email.': deep(
    {
      items: orders(500, (row, n) => ({
        ...row,
        total: String(row.total),
        email: n === 400 ? null : row.email,
      })),
    },
    { items: orders(500) },
  ),
  'The same, in a list of no fixed order.': deep(
    shuffled(
      orders(500, (row, n) => ({ ...row, total: String(row.total), email: n === 400 ? null : row.email })),
    ),
    unordered(orders(500)),
  ),
  'A key was renamed in every row.': deep(
    orders(200, (row) => renamed(row, 'total', 'totalCents')),
    orders(200),
  ),
  'A key was renamed in every row, and one row has lost its value too.': deep(
    orders(10, (row, n) => ({ ...without(row, 'email'), e_mail: n === 6 ? null : row.email })),
    partial(orders(10)),
  ),
  'The key that tells unordered rows apart was renamed.': deep(
    shuffled(range(300, (n) => ({ user_id: n, state: 'ok' }))),
    unordered(range(300, (n) => ({ userId: n, state: 'ok' }))),
  ),
  'Unordered rows were each wrapped in node.': deep(
    shuffled(orders(20, (node) => ({ node }))),
    partial(unordered(orders(20))),
  ),
  'items is now results, and one row is wrong too.': deep(
    { results: orders(30, (row, n) => (n === 20 ? { ...row, paid: false } : row)) },
    partial({ items: orders(30) }),
  ),
  'The order is reversed, and one row is wrong too.': deep(
    range(10, (n) => ({ id: 9 - n, paid: n !== 4 })),
    range(10, (id) => ({ id, paid: true })),
  ),
  'SQLite gives 1 for true.': deep(
    orders(40, (row) => ({ ...row, paid: 1 })),
    orders(40),
  ),
  'Tax is added twice to every tenth order.': deep(
    orders(200, (row, n) => (n % 10 ? row : { ...row, total: row.total * 2 })),
    orders(200),
  ),
  'A join gives null in some rows.': deep(
    orders(60, (row, n) => (n % 12 ? row : { ...row, email: null })),
    dontCare.array({ of: partial({ email: dontCare.email() }) }),
  ),
  'Quantities in nested lists are strings.': deep(
    orders(30, (row) => ({ ...row, lines: [{ ...row.lines[0], n: '2' }] })),
    orders(30),
  ),
  'The page size is ignored.': deep(orders(50), orders(10)),
  'A filter drops the last rows.': deep(orders(3), orders(5)),
  'The offset is one too far.': deep(orders(11).slice(1), orders(10)),
  'A join doubles a row.': deep([...orders(3), order(1)], unordered(orders(3))),
  'ORDER BY is missing.': deep({ ids: [1, 2, 3, 4, 7, 5, 6] }, { ids: [1, 2, 3, 4, 5, 6, 7] }),
  'A predicate stands beside a number that is wrong too.': deep(
    ['b', 2],
    [dontCare.satisfying((s) => s.startsWith('a'), 'starts with a'), 1],
  ),
  'A Date was not serialized.': deep({ at: new Date(0) }, { at: '1970-01-01T00:00:00.000Z' }),
  'A time lost its zone.': deep({ at: '2026-03-01T10:00:00' }, { at: dontCare.iso8601() }),
  'Prices are added as floats.': deep({ total: 0.1 + 0.2 }, { total: 0.3 }),
  'A name keeps a trailing space.': deep({ name: 'Ada ' }, { name: 'Ada' }),
  'A JSON column is not parsed.': deep({ settings: '{"theme":"dark"}' }, { settings: { theme: 'dark' } }),
  'An await is missing in the handler.': deep(
    { user: Promise.resolve(user()) },
    { user: partial({ id: 7 }) },
  ),
  'A profile belongs to another user.': deep(
    { id: 7, profile: { userId: 8 } },
    { id, profile: { userId: id } },
  ),
  'Validation rejects the request.': response(
    { status: 400, body: { statusCode: 400, message: ['email must be an email'], error: 'Bad Request' } },
    { status: 'created' },
  ),
  'A GraphQL resolver throws.': response(
    { body: { errors: [{ message: 'Not authorized', path: ['user'] }], data: null } },
    { status: 200, body: partial({ data: { user: { name: 'Ada' } } }) },
  ),
  'One resolver throws, and its error comes after much data.': response(
    { body: { data: { orders: orders(20), user: null }, errors: [{ message: 'Not authorized' }] } },
    { body: partial({ data: { user: { name: 'Ada' } } }) },
  ),
  'A handler throws, and the framework sends a styled page.': response(
    { status: 500, headers: htmlType, body: errorPage },
    { status: 200, body: partial({ id: 7 }) },
  ),
  'The ETag header is not set.': response(
    { headers: { 'cache-control': 'no-store' }, body: { id: 7 } },
    { headers: { etag: dontCare } },
  ),
  'The session cookie has another name.': response(
    { headers: { 'set-cookie': 'connect.sid=s3cr3t-value; HttpOnly' } },
    { cookies: { sid: dontCare } },
  ),
  'A login fails and redirects back.': response(
    { status: 302, headers: { location: '/login?failed=1' } },
    { redirectTo: '/home' },
  ),
  'An error message echoes the session id.': response(
    {
      headers: { 'set-cookie': 'sid=s3cr3t-value' },
      body: { ok: false, message: 'No session s3cr3t-value' },
    },
    { body: { ok: true, message: 'Welcome' } },
  ),
  'A feed is checked without { xml: true }.': deep(
    '<?xml version="1.0"?><rss><channel><link>https://a.example</link></channel></rss>',
    html({ link: 'https://a.example' }),
  ),
};
