import { containing, createResponseStub as stub, dontCare } from 'kobold-matchers';
import { createTransport } from 'nodemailer';
import { clients } from './support/clients.js';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';
import { routes, useServer } from './support/server.js';

const headers = { 'content-type': 'multipart/mixed; boundary=b' };
const textOf = (...parts) => `${parts.map((part) => `--b\r\n${part}\r\n`).join('')}--b--\r\n`;
const mixed = (...parts) => stub({ headers, body: textOf(...parts) });
const encoded = (encoding, text) =>
  `Content-Disposition: form-data; name="a"\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n${text}`;
const JSON_PART = 'Content-Type: application/json\r\n\r\n{"a":1}';
const server = useServer();

describe('a part with a Content-Transfer-Encoding', () => {
  it.each([
    ['base64', 'Y2Fm\r\nw6k=', 'café'],
    ['BASE64', 'Y2Fmw6k', 'café'],
    ['quoted-printable', 'caf=C3=\r\n=a9 =3D 1  \r\nb=20', 'café = 1\r\nb '],
    ['Quoted-Printable', '1 = 1', '1 = 1'],
    ['8bit', 'caf=C3', 'caf=C3'],
  ])('is decoded from %s', async (encoding, text, a) => {
    const response = mixed(encoded(encoding, text));
    await accepts(response, { body: { a } });
    await accepts(response, { body: [a] });
    expect(await refuses(response, { body: { a: a === text ? '' : text } })).toContain('body.a');
  });

  it('cannot be judged if it is not in that encoding', () =>
    failsBothWays(
      mixed(encoded('base64', 'not base64!')),
      { body: { a: dontCare } },
      'in part 1, its Content-Transfer-Encoding is base64, but it is not valid base64',
    ));
});

describe('a multipart body against a list', () => {
  it.each(['fetch', 'axios', 'got', 'openSession'])('is the bodies of its parts through %s', async (name) => {
    routes['/mixed'] = [200, headers, `preamble\r\n${textOf(JSON_PART, '\r\nhi')}epilogue`];
    const response = await clients[name](server.url, '/mixed', 'GET');
    await accepts(response, { body: [{ a: 1 }, 'hi'] });
    await accepts(response, { body: containing(['hi']) });
    expect(await refuses(response, { body: [{ a: 2 }, 'hi'] })).toContain('body[0].a\n  - 2\n  + 1');
    expect(await refuses(response, { body: [{ a: 1 }] })).toContain('body[1]');
    await failsBothWays(
      response,
      { body: { a: 1 } },
      'a part has no name. A pattern for a list sees such parts',
    );
  });

  it('reads each part by its own type', () =>
    accepts(
      mixed(
        'Content-Type: application/x-ndjson\r\n\r\n1\n2',
        'Content-Type: text/plain;\r\n charset=latin1\r\nContent-Transfer-Encoding: base64\r\n\r\n6Q==',
        'Content-Type: image/png\r\n\r\nPNG',
        'Content-Type: text/plain\r\n',
        '\r\n{"a":1}\r\n--bb',
      ),
      { body: [[1, 2], 'é', { type: 'image/png', bytes: Buffer.from('PNG') }, '', '{"a":1}\r\n--bb'] },
    ));

  it('reads the nested parts that Nodemailer writes', async () => {
    const [text, html, bytes] = [
      `café ${'long '.repeat(40)}end`,
      '<p>日本語日本語</p>',
      Buffer.from([0, 255, 13, 10]),
    ];
    const { message } = await createTransport({ streamTransport: true, buffer: true }).sendMail({
      text,
      html,
      attachments: [{ filename: 'a.png', content: bytes }],
    });
    const [, boundary, body] = /boundary="(.*?)"[^]*?\r\n\r\n([^]*)/.exec((message as Buffer).toString())!;
    await accepts(stub({ headers: { 'content-type': `multipart/mixed; boundary="${boundary}"` }, body }), {
      body: [[text, html], { name: 'a.png', type: 'image/png', bytes }],
    });
  });

  it.each([
    [`--b\r\n${JSON_PART}\r\n--b\r\n`, 'it ends before its last boundary'],
    ['Bad Gateway', 'it ends before its last boundary'],
    [
      textOf(JSON_PART, JSON_PART.slice(0, -1)),
      'in part 2, its Content-Type is application/json, but it is not valid JSON',
    ],
    [textOf('no header'), 'the headers of a part are not valid'],
  ])('cannot be judged as %j', (body, reason) =>
    failsBothWays(stub({ headers, body }), { body: dontCare.array() }, reason),
  );
});

it.each([
  ['filename*0="50% "; filename*1=off.pdf', '50% off.pdf'],
  ["filename*1*=%A9.pdf;\r\n filename*0*=utf-8''caf%C3", 'café.pdf'],
])('joins the pieces of a long file name: %j', async (parameters, name) => {
  const part = `Content-Type: application/pdf\r\nContent-Disposition: attachment; ${parameters}\r\n\r\nx`;
  const file = { type: 'application/pdf', bytes: dontCare };
  await accepts(mixed(part), { body: [{ ...file, name }] });
  await refuses(mixed(part), { body: [file] });
});
