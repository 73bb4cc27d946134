import { runNode } from './support.js';

/** What a process with a heap of 512 MB says of a body of `count` pieces, of which it keeps a copy. */
function outcomeOf([type, start, piece, count, end], expectation) {
  const script = `
    import { assertResponse, containing, dontCare, partial } from 'kobold-matchers';
    const [type, start, piece, count, end] = ${JSON.stringify([type, start, piece, count, end])};
    globalThis.text = start + piece.repeat(count) + end;
    const response = new Response(text, { headers: { 'content-type': type } });
    console.log(await assertResponse(response, ${expectation}, { bodyTimeout: 60_000 }).then(() => 'passed', String));`;
  const { status, output } = runNode(['--max-old-space-size=512', '--input-type=module', '-e', script]);
  expect(status, output).toBe(0);
  return output;
}

type Shape = [type: string, start: string, piece: string, count: number, end: string];

const LIST = '{ body: dontCare.array() }';
const FORM = 'application/x-www-form-urlencoded';
const ROW = '{"id":1234567,"name":"Ada Lovelace","email":"ada@example.com","tags":["a","b"]},';

describe('in a heap of 512 MB', { timeout: 120_000 }, () => {
  it.each<[string, Shape, string]>([
    ['JSON', ['application/json', '[', '{},', 20e6, '0]'], LIST],
    [
      'JSON with escaped numbers as keys',
      ['application/json', '[', '{"\\u0033\\u0030":1},', 2.2e6, '0]'],
      LIST,
    ],
    ['JSON lines', ['application/x-ndjson', '', '[]\n', 20e6, ''], LIST],
    ['CSV', ['text/csv', 'a,b\n', '1,2\n', 15e6, ''], LIST],
    ['parts', ['multipart/mixed; boundary=b', '', '--b\r\n\r\nx\r\n', 1e6, '--b--'], LIST],
    ['a form', [FORM, '', 'a=bc&', 12e6, ''], '{ body: partial({}) }'],
    ['events', ['text/event-stream', '', 'data: 1\n\n', 7e6, ''], LIST],
    ['one event', ['text/event-stream', 'data: [', '{},', 20e6, '0]\n\n'], '{ events: [{ data: [] }] }'],
  ])('too many values are refused: %s', (_, body, expectation) =>
    expect(outcomeOf(body, expectation)).toContain('would take more than maxBodyMemory (335,544,320 bytes)'),
  );

  it.each<[string, Shape]>([
    ['60 MB of JSON rows', ['application/json', '[', ROW, 750_000, '0]']],
    ['CSV with numbers as names', ['text/csv', 'path,200,404,1000\n', '/,1,2,3\n', 3e5, '']],
    [
      'forms with numbers as names',
      ['multipart/mixed; boundary=b', '', `--b\r\nContent-Type: ${FORM}\r\n\r\n1000=1\r\n`, 8e4, '--b--'],
    ],
    ['a million CSV rows', ['text/csv', 'id,name,total\n', '1234567,Ada Lovelace,9.50\n', 1e6, '']],
  ])('ordinary data is judged: %s', (_, body) => expect(outcomeOf(body, LIST)).toContain('passed'));

  it('a body that nearly fills it is reported on, though every element is wrong', () => {
    const body: Shape = ['application/json', '[', '{},', 4.5e6, '0]'];
    expect(outcomeOf(body, '{ body: dontCare.array({ of: { id: 1 } }) }')).toContain(
      'body[0]: it differs here',
    );
  });
});
