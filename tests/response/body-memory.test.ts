import { containing, createResponseStub as stub, dontCare, partial } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { accepts, failsBothWays, isMisuse, messageOf, refuses } from './support/outcomes.js';

const times = (make) => Array.from({ length: 2000 }, (_, n) => make(n)).join('');
const [low, high] = [{ maxBodyMemory: 50_000 }, { maxBodyMemory: 3_000_000 }];
const REASON =
  'would take more than maxBodyMemory (50,000 bytes). Match it with "text", or raise that option';
const JSON_TEXT = `[${times(() => '{},{},')}{}]`;
const [list, object] = [{ body: dontCare.array() }, { body: partial({}) }];

it.each([
  ['application/json', JSON_TEXT, list],
  ['text/plain', JSON_TEXT, list],
  ['application/x-ndjson', times(() => '{}\n'), list],
  ['text/csv', times((n) => `${n},1\n`), list],
  ['text/tab-separated-values', times((n) => `${n}\t1\n`), list],
  ['application/x-www-form-urlencoded', times((n) => `a${n}=1&`), object],
  ['multipart/mixed; boundary=b', `${times(() => '--b\r\n\r\nab\r\n')}--b--`, list],
  [
    'multipart/form-data; boundary=b',
    `${times((n) => `--b\r\ncontent-disposition: form-data; name=a${n}\r\n\r\n1\r\n`)}--b--`,
    object,
  ],
  ['text/event-stream', times(() => 'data: 1\n\n'), list],
  ['text/event-stream', `data: ${JSON_TEXT}\n\n`, { events: [{ data: dontCare.array() }] }],
])('refuses %s past maxBodyMemory, which can be raised (%#)', async (type, body, expected) => {
  const response = stub({ headers: { 'content-type': type }, body });
  await failsBothWays(response, expected, REASON, low);
  await accepts(response, expected, high);
  await accepts(response, { text: body }, low);
});

it('reports only the first place that differs, where a full report would not fit', async () => {
  const rows = Array.from({ length: 2000 }, (_, id) => ({ id, size: id < 7 ? 1 : 'large' }));
  const [response, tight] = [Response.json({ rows }), { maxBodyMemory: 400_000 }];
  const each = (size) => ({ body: { rows: dontCare.array({ of: { id: dontCare, size } }) } });
  const reason = 'a full report would take more than maxBodyMemory';
  await accepts(response, each(dontCare.oneOf(1, 'large')), tight);
  const report = await refuses(response, each(1), tight);
  for (const text of ['1 difference', 'body.rows[7].size', '+ "large"', reason])
    expect(report).toContain(text);
  expect(await refuses(response, each(1))).toContain('1,993 differences');
  const lacking = { body: { rows: dontCare.array({ of: partial({ name: 'Al' }) }) } };
  expect(await refuses(response, lacking, tight)).toMatch(/body\.rows\[0\]: .*a full report/);
  expect(await refuses(response, { body: { rows: containing([{ id: -1 }]) } }, tight)).toMatch(
    /body\.rows: .*a full report/,
  );
});

it('does not count the events that no pattern needs', () =>
  accepts(
    new Response(`${times(() => 'data: 1\n\n')}data: 2\n\n`),
    { events: containing([{ data: 2 }]) },
    low,
  ));

it("guards a session's body too", async () => {
  const session = openSession((_, res) => res.setHeader('content-type', 'application/json').end(JSON_TEXT));
  const response = await session.get('/', { compareOptions: low });
  expect(await messageOf(() => response.body)).toContain(REASON);
  expect(response.text).toBe(JSON_TEXT);
});

it.each([-1, NaN, '1'])('refuses the limit %p', (maxBodyMemory) =>
  isMisuse(stub({}), list, 'Option "maxBodyMemory" must be a number of bytes', { maxBodyMemory }),
);
