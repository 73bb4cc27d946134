import { createResponseStub as stub, dontCare } from 'kobold-matchers';
import { refuses } from '../support/outcomes.js';
import { hasVerdict, sentAs, stalling } from '../support/verdicts.js';

const [FORM, LINES, EVENTS] = [
  'application/x-www-form-urlencoded',
  'application/x-ndjson',
  'text/event-stream',
];

describe('JSON lines', () => {
  it('may have lines of blanks', () => hasVerdict(sentAs(LINES, '1\n \t\n2'), { body: [1, 2] }, true));

  it('may end in CR alone', () => hasVerdict(sentAs(LINES, '1\r2'), { body: [1, 2] }, true));

  it('are known under another type, also with a line of blanks', async () => {
    expect(await refuses(sentAs('application/json', '1\n \n2'), { body: [] })).toContain('is JSON lines');
  });
});

it.each<[string, string, string, object]>([
  ['a line end inside it', FORM, 'a=1\n2', { a: '1\n2' }],
  ['a letter that ends an escaped character', `${FORM}; charset=shift_jis`, 'a=%83A', { a: 'ア' }],
  ['a character outside ASCII after an escape', FORM, 'a=%41é', { a: 'Aé' }],
  ['a stray percent sign after an escape', FORM, 'a=%41%', { a: 'A%' }],
  ['a long field', FORM, `a=${'b+'.repeat(3000)}`, { a: 'b '.repeat(3000) }],
])('reads a form with %s', (_, type, text, body) => hasVerdict(sentAs(type, text), { body }, true));

describe('an event stream', () => {
  it.each<[string, string[], string]>([
    ['a CRLF that is cut in two', ['data: a\r', '\ndata: b\r\n\r\n'], 'a\nb'],
    ['a chunk that starts with a line end', ['data: a\n', '\n'], 'a'],
    ['a chunk that follows a lone CR', ['data: a\r', 'data: b\n\n'], 'a\nb'],
  ])('is read across %s', (_, chunks, data) =>
    hasVerdict(stalling(...chunks), { events: [{ data }] }, true, { bodyTimeout: 1000 }),
  );

  it('keeps a CRLF whole in a long text', () => {
    const data = 'a'.repeat(16_384 - 'data: \r'.length);
    return hasVerdict(
      sentAs(EVENTS, `data: ${data}\r\ndata: b\r\n\r\n`),
      { events: [{ data: `${data}\nb` }] },
      true,
    );
  });

  it('is UTF-8 under any Content-Type', () =>
    hasVerdict(sentAs('text/plain; charset=latin1', 'data: é\n\n'), { events: [{ data: 'é' }] }, true));

  it('keeps a byte-order mark that is not at its start', () =>
    hasVerdict(stub({ body: 'data: a\uFEFF\n\n' }), { events: [{ data: 'a\uFEFF' }] }, true));

  it('has data that only starts like JSON as text', () =>
    hasVerdict(
      sentAs(EVENTS, 'data: {a\n\n'),
      { body: [{ data: dontCare.satisfying((data) => data === '{a') }] },
      true,
    ));

  it.each(['{"error":"no"}\ndata: 1', 'Bad metadata: none'])('without events is not the text %j', (text) =>
    hasVerdict(sentAs(EVENTS, text), { body: [] }, false),
  );

  it('counts the lines of one event against maxBodyMemory', () =>
    hasVerdict(sentAs(EVENTS, 'data: a\n'.repeat(5000)), { events: [{}] }, 'more than maxBodyMemory', {
      maxBodyMemory: 200_000,
    }));

  it('is not said to have a block without data where it has none', async () => {
    const text = ': no event: here\n\nevent: a\ndata: 1\n\n';
    expect(await refuses(sentAs(EVENTS, text), { events: [{ data: 2 }] })).not.toContain('is no event');
  });
});
