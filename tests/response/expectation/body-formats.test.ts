import { containing, dontCare, partial } from 'kobold-matchers';
import { refuses } from '../support/outcomes.js';
import { hasVerdict, sentAs } from '../support/verdicts.js';

const { oneOf } = dontCare;
const [FORM, LINES] = ['application/x-www-form-urlencoded', 'application/x-ndjson'];
const PARTS = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n--b--';

it.each<[string, string | undefined, unknown, unknown, boolean | string]>([
  ['a number does not parse plain text', 'text/plain', '7', 7, false],
  ['a number parses a body without a type', undefined, '7', 7, true],
  ['a number or a string sees that body as text', undefined, '7', oneOf('7', 8), true],
  ['a number meets untyped text that is no JSON', undefined, 'seven', 7, false],
  ['a number meets untyped bytes', undefined, [0xff], 7, false],
  ['a rule for bytes sees them under any type', 'application/json', '[1]', oneOf(Buffer.from('[1]')), true],
  ['a RegExp sees a JSON string without its quotes', 'application/json', '"ok"', /^ok$/, true],
  ['a RegExp sees a form as text', FORM, 'a=1', /^a=1$/, true],
  ['a RegExp sees text under a binary type', 'application/octet-stream', 'ok', /^ok$/, true],
  ['a list does not read events under another type', 'text/plain', 'data: 1\n\n', [{ data: 1 }], false],
  ['an object does not read events', 'text/event-stream', 'data: 1\n\n', partial({}), false],
  [
    'a string or a list sees events as text',
    'text/event-stream',
    'data: 1\n\n',
    oneOf('data: 1\n\n', []),
    true,
  ],
  ['an empty JSON body is no list', 'application/json', '', [], false],
  ['an empty JSON body is no object', 'application/json', '', {}, false],
  ['an empty form has no fields', FORM, '', {}, true],
  ['an empty multipart body is no object', 'multipart/form-data; boundary=b', '', {}, false],
  ['a list does not read form-data', 'multipart/form-data; boundary=b', PARTS, ['1'], false],
  ['an object does not read a table', 'text/csv', 'a,b\n1', { a: '1' }, false],
  ['a table whose only cell is JSON has no rows', 'text/csv', '7', [], true],
])('%s', (_, type, text, body, verdict) => hasVerdict(sentAs(type, text), { body }, verdict));

it.each<[string, string, string, unknown, RegExp]>([
  ['a broken line of JSON lines', LINES, '1\n2\n{', [], /is not valid JSON \(line 3: /],
  ['JSON lines as an event stream', 'text/event-stream', '{}\n{}', [], /is JSON lines, not one JSON value/],
  ['an object against events', 'text/event-stream', 'data: 1\n\n', {}, /is not valid JSON/],
  ['text that is no JSON', 'text/plain', 'no', {}, /its Content-Type is text\/plain\n/],
])('names the fault in %s', async (_, type, text, body, reason) => {
  expect(await refuses(sentAs(type, text), { body })).toMatch(reason);
});

it("leaves out the parser's message where it could quote a credential", async () => {
  const response = sentAs('application/json', '[zq81xk20pw73]', { 'set-cookie': 'sid=zq81xk20pw73' });
  const report = await refuses(response, { body: [] });
  expect(report).toContain('the body is not valid JSON; its Content-Type is application/json');
  expect(report).not.toContain('zq81');
});

it.each([
  ['JSON that is labelled CSV', 'text/csv', `[${'{},'.repeat(4000)}{}]`, oneOf('none', containing([{}]))],
  ['events that are no JSON', 'text/event-stream', 'data: word\n\n'.repeat(2000), dontCare.array()],
])('counts %s against maxBodyMemory', (_, type, text, body) =>
  hasVerdict(sentAs(type, text), { body }, 'more than maxBodyMemory', { maxBodyMemory: 50_000 }),
);
