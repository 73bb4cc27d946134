import fc from 'fast-check';
import { containing, createResponseStub as stub, dontCare, partial } from 'kobold-matchers';
import { createCsv } from 'kobold-matchers/helpers';
import { clients } from './support/clients.js';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';
import { routes, useServer } from './support/server.js';

const csv = (body, type = 'text/csv', headers = {}) =>
  stub({ headers: { 'content-type': type, ...headers }, body });
const ROWS = [
  { name: 'Zoë, A.', total: '1' },
  { name: 'Al', total: '' },
];
const CLEAN = 'name,total\n"Zoë, A.",1\nAl,\n';
const server = useServer();

describe('a CSV body', () => {
  it.each([
    ['clean', CLEAN],
    ['a mark, CRLF and an end mark', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}\x1a`],
    ['CR, and no last line end', CLEAN.trim().replaceAll('\n', '\r')],
    ['UTF-16 with tabs', Buffer.from('\uFEFFname\ttotal\r\nZoë, A.\t1\r\nAl\t\r\n', 'utf16le')],
    ['semicolons', 'name;total\nZoë, A.;1\nAl;\n'],
    ['a sep line', 'sep=:\r\nname:total\r\nZoë, A.:1\r\nAl:\r\n'],
    ['all cells quoted', '"name";"total"\n"Zoë, A.";"1"\n"";""\n"Al";""\n'],
    ['blank rows and columns', '\n,,\nname,total,\n"Zoë, A.",1,\n \n,,\nAl,,\n\n'],
  ])('is rows of strings: %s', async (_, body) => {
    await accepts(csv(body), { body: ROWS });
    expect(await refuses(csv(body), { body: [ROWS[0], { name: 'Al', total: '0' }] })).toContain(
      'body[1].total\n  - "0"\n  + ""',
    );
  });

  it.each([
    [
      'Report\nname,total\nAl,1\n',
      'line 2 of the CSV has 2 cells, but its header has 1. If line 1 is a title',
    ],
    ['Report\nname;total\nAl;1\n', 'If line 1 is a title'],
    ['Report,\nname,total\n', 'column 2 of the CSV has no name'],
    ['a;b\n1;2\n3\n', 'line 3 of the CSV has 1 cell, but its header has 2'],
    ['Internal Server Error', 'looks like a message or markup'],
    ['<p>\nno\n</p>', 'looks like a message or markup'],
    ['a,a\n1,2\n', 'two columns named "a"'],
    ['a;b,c\n1;2,3\n', 'a table with the separator "," and with ";"'],
    ['a,b\n"1,2\n', 'not valid CSV: Quote Not Closed'],
    [Buffer.from('a\nZoë\n', 'latin1'), 'not valid "utf-8"'],
  ])('cannot be judged as %j', (body, reason) => failsBothWays(csv(body), { body: [] }, reason));

  it('reads what createCsv wrote', async () => {
    const cell = fc
      .string({ unit: fc.constantFrom('a', ',', ';', '"', '\n', '\r', '\t', ' ') })
      .map((text) => `x${text}`);
    const tables = fc.array(fc.record({ a: cell, b: cell }, { noNullPrototype: true }));
    const property = fc.asyncProperty(
      tables,
      fc.constantFrom(',', ';', '\t'),
      fc.constantFrom('\n', '\r\n'),
      (rows, separator, lineEnd) =>
        accepts(csv(createCsv(rows, separator, undefined, { lineEnd })), { body: rows }),
    );
    await fc.assert(property, { seed: 20_261_220, numRuns: 100 });
    await accepts(csv(createCsv([{ a: '' }, { a: 'x;y' }])), { body: [{ a: '' }, { a: 'x;y' }] });
  });

  it('is known by its type or the name of its download, and by nothing else', async () => {
    await accepts(csv('a,b\tc\n5" x\t1\n', 'text/tab-separated-values'), {
      body: [{ 'a,b': '5" x', c: '1' }],
    });
    await accepts(csv(CLEAN, 'application/vnd.ms-excel'), { body: containing([partial({ name: 'Al' })]) });
    await accepts(
      csv(CLEAN, 'application/octet-stream', { 'content-disposition': 'attachment; filename="a.CSV"' }),
      { body: ROWS },
    );
    expect(await refuses(csv(CLEAN, 'text/plain'), { body: ROWS })).toContain('not valid JSON');
  });

  it('is still text for a string, and still JSON if it is that', async () => {
    for (const body of [CLEAN, /Al/, dontCare.oneOf(CLEAN, [])]) await accepts(csv(CLEAN), { body });
    await accepts(csv('[1,2]'), { body: [1, 2] });
  });

  it.each(['fetch', 'axios', 'supertest', 'got', 'ofetch', 'openSession'])(
    'is the same through %s',
    async (name) => {
      routes['/csv'] = [200, { 'content-type': 'text/csv' }, `\uFEFF${CLEAN}`];
      await accepts(await clients[name](server.url, '/csv', 'GET'), { body: ROWS });
    },
  );
});

describe('a multipart body', () => {
  const form = new FormData();
  for (const [name, value] of [
    ['tag', 'a'],
    ['tag', 'é'],
    ['__proto__', ''],
    ['a"b', '1'],
  ])
    form.append(name, value);
  form.append('file', new Blob([new Uint8Array([0, 255, 13, 10])], { type: 'image/png' }), 'é "1".png');
  const fields = { tag: ['a', 'é'], ['__proto__']: '', 'a"b': '1' };
  const file = { name: 'é "1".png', type: 'image/png', bytes: Buffer.from([0, 255, 13, 10]) };

  it('is fields, with files', async () => {
    await accepts(new Response(form), { body: { ...fields, file } });
    expect(await refuses(new Response(form), { body: fields })).toContain('body.file: unexpected key');
    expect(await refuses(new Response(form), { body: partial({ file: { type: 'image/gif' } }) })).toContain(
      'body.file.type',
    );
  });

  it.each([
    [
      '; boundary=b',
      '--b\r\ncontent-disposition: form-data; name="a"\r\n\r\n1',
      'it ends before its last boundary',
    ],
    ['; boundary=b', '--b\r\ncontent-type: text/plain\r\n\r\n1\r\n--b--\r\n', 'a part has no name'],
    ['', 'a', 'names no boundary'],
  ])('cannot be judged with %j and %j', (parameters, body, reason) =>
    failsBothWays(csv(body, `multipart/form-data${parameters}`), { body: { a: '1' } }, reason),
  );

  it('is not taken from supertest without its files', async () => {
    const encoded = new Response(form);
    routes['/parts'] = [
      200,
      { 'content-type': encoded.headers.get('content-type') },
      Buffer.from(await encoded.arrayBuffer()),
    ];
    await failsBothWays(
      await clients.supertest(server.url, '/parts', 'GET'),
      { body: fields },
      'took the files out',
    );
    await accepts(await clients['supertest with bytes'](server.url, '/parts', 'GET'), {
      body: { ...fields, file },
    });
  });
});
