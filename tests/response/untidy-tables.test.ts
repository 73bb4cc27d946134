import { containing, createResponseStub as stub, dontCare } from 'kobold-matchers';
import { clients } from './support/clients.js';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';
import { routes, useServer } from './support/server.js';

const typed = (type) => (body) => stub({ headers: { 'content-type': type }, body });
const [csv, tsv] = [typed('text/csv'), typed('text/tab-separated-values')];
const rowsOf = (...rows) => rows.map(([a, b]) => ({ a, b }));
const server = useServer();

describe('CSV with a quote in an unquoted cell', () => {
  it.each([
    ['a,b\n27" monitor,1\n', rowsOf(['27" monitor', '1'])],
    ['a,b\n27",1\n32",2\n', rowsOf(['27"', '1'], ['32"', '2'])],
    ['a,b\r\n="01234",1\r\n', rowsOf(['="01234"', '1'])],
    ['a;b\n1,5;say "hi"\n', rowsOf(['1,5', 'say "hi"'])],
    ['sep=;\na;b\n1;2"\n', rowsOf(['1', '2"'])],
    ['a,b\n\n27","x, ""y""\nz"\n', rowsOf(['27"', 'x, "y"\nz'])],
    ['a,b\n"Big" Al,1\n', rowsOf(['"Big" Al', '1'])],
    ['a\n27" monitor\n', [{ a: '27" monitor' }]],
  ])('has the cell as written: %j', async (text, body) => {
    await accepts(csv(text), { body });
    expect(await refuses(csv(text), { body: [{ ...body[0], a: 'x' }, ...body.slice(1)] })).toContain(
      'body[0].a',
    );
  });

  it('is read strictly wherever that gives a table', () =>
    accepts(csv('a;b\n"1,2";"3"\n'), { body: rowsOf(['1,2', '3']) }));

  it.each([
    ['a quote that is not closed', 'a,b\n27",1\n"x,2\n'],
    ['a quote after a space', 'a,b,c\n1, "x,y"\n'],
    ['a formula with a separator', 'a,b,c\n1,="x,y"\n'],
    ['a quote that was not doubled', 'a,b\n"say "hi", Al"\n'],
    ['such a quote at the end', 'a,b\n"say "hi"",1\n'],
    ['no row, as in a message', 'error,no table "users"'],
    ['JSON lines', '{"a":1,"b":2}\n{"a":3,"b":4}\n'],
    ['a row that is too short', 'a,b\n27"\n'],
  ])('cannot be judged with %s', (_, text) => failsBothWays(csv(text), { body: dontCare.array() }, 'CSV'));
});

describe('TSV with quotes', () => {
  it.each([
    'a\tb\n1\t"\n2\t"\n',
    'a\tb\n"\t1\n"\t2\n',
    'a\tb\r\n1\t"\r\n2\tx\r\n3\t"',
    'a\tb\n1\t"\n2\t5"\n',
    'a\n"\n"\nx\n',
  ])('does not join the rows between lone ones: %j', (text) =>
    failsBothWays(tsv(text), { body: dontCare.array() }, 'line 2 of the TSV has a lone quote'),
  );

  it.each([
    ['a\tb\n1\t"\n2\tx\n', rowsOf(['1', '"'], ['2', 'x'])],
    ['a\tb\n1\t"x\ny"\n2\tz\n', rowsOf(['1', 'x\ny'], ['2', 'z'])],
    ['a\tb\n1\t"\nx\n"\n', rowsOf(['1', '\nx\n'])],
    ['a\tb\n1\t""""\n2\t""""\n', rowsOf(['1', '"'], ['2', '"'])],
    ['a\tb\n27"\t"x\ny"\n', rowsOf(['27"', 'x\ny'])],
  ])('reads %j', async (text, body) => {
    await accepts(tsv(text), { body });
    await refuses(tsv(text), { body: body.slice(1) });
  });
});

describe('JSON lines that are labelled as JSON', () => {
  const reason =
    'the body is JSON lines, not one JSON value; its Content-Type is application/json. A list matches it once it is sent as application/x-ndjson';

  it.each(['fetch', 'axios', 'got', 'openSession'])('are named in the report through %s', async (name) => {
    routes['/lines'] = [200, { 'content-type': 'application/json' }, '{"n":1}\r\n\r\n{"n":2}\r\n'];
    const response = await clients[name](server.url, '/lines', 'GET');
    for (const body of [[{ n: 1 }, { n: 2 }], containing([{ n: 1 }])])
      expect(await refuses(response, { body })).toContain(`${reason}. Until then, use "text"`);
    await accepts(response, { text: /"n":2/ });
  });

  it('are told from broken JSON', async () => {
    for (const text of ['{"n":1}\n{"n":', '[\n1\n'])
      expect(await refuses(typed('application/json')(text), { body: [] })).toContain('not valid JSON');
  });
});

it('does not join rows between lone quotes, in a table that has a stray one', async () => {
  const text = 'a,b\n1,"\n2,x\n3,"\n4,27" tv\n';
  await failsBothWays(
    csv(text),
    { body: dontCare.array() },
    'With all quotes as text it gives 4 rows, and otherwise 2',
  );
});

it('reads columns that are named by numbers', async () => {
  await accepts(csv('a,404,007\n1,2,3\n'), { body: [{ a: '1', 404: '2', '007': '3' }] });
});
