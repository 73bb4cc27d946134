import { brotliCompressSync, gzipSync } from 'node:zlib';
import { containing, createResponseStub, dontCare, partial } from 'kobold-matchers';
import { html } from 'kobold-matchers/html';
import { accepts, failsBothWays, refuses } from './support/outcomes.js';

const sent = (type, body, more = {}) =>
  createResponseStub({ headers: { 'content-type': type, ...more }, body: Buffer.from(body) });
const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf32le = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const JSON_TEXT = '{"name":"Zoë 😀"}';
const value = JSON.parse(JSON_TEXT);

describe('JSON', () => {
  it.each([
    ['capitals and quotes in its type', 'APPLICATION/Json ; Charset="UTF-8"', JSON_TEXT],
    ['other spellings of its charset', "application/json; charset='UTF8'", JSON_TEXT],
    ['a repeated type', ['application/json; charset=utf-8', 'application/json; charset=utf-8'], JSON_TEXT],
    ['a vendor type', 'application/vnd.api+json', JSON_TEXT],
    ['no type', undefined, JSON_TEXT],
    ['a malformed type', 'json', JSON_TEXT],
    ['the type of a page', 'text/html', JSON_TEXT],
    ['the type of a download', 'application/octet-stream', JSON_TEXT],
    ['the type of a form', 'application/x-www-form-urlencoded', JSON_TEXT],
    ['a mark that overrules its charset', 'application/json; charset=iso-8859-1', `\uFEFF${JSON_TEXT}`],
    ['UTF-16LE and a mark', 'application/json', utf16le(`\uFEFF${JSON_TEXT}`)],
    ['UTF-16BE and a mark', 'application/json', utf16le(`\uFEFF${JSON_TEXT}`).swap16()],
    ['UTF-16LE and no mark', 'application/json', utf16le(JSON_TEXT)],
    ['UTF-16BE named only as UTF-16', 'application/json; charset=utf-16', utf16le(JSON_TEXT).swap16()],
    ['UTF-32LE and a mark', 'application/json', utf32le(`\uFEFF${JSON_TEXT}`)],
    ['UTF-32BE and no mark', 'application/json', utf32le(JSON_TEXT).swap32()],
  ])('is read with %s', async (_, type, body) => {
    await accepts(sent(type, body), { body: value, text: JSON_TEXT });
    expect(await refuses(sent(type, body), { body: { name: 'Zoe' } })).toContain('body.name');
  });

  it.each([
    [partial({})],
    [dontCare.record(1)],
    [dontCare.oneOf({ a: 1 }, [])],
    [expect.objectContaining({ a: 1 })],
  ])('sent as text is read for the rule %s', (body) => accepts(sent('text/plain', '{"a":1}'), { body }));

  it('sent as text is read for a negated pattern too', async () => {
    await refuses(sent('text/plain', '[1]'), { body: dontCare.not(containing([1])) });
  });

  it('sent as text stays text for a pattern of text', async () => {
    await accepts(sent('text/plain', '{"a":1}'), { body: '{"a":1}' });
    await accepts(sent('text/plain', '{"a":1}'), { body: dontCare.json({ a: 1 }) });
    await refuses(sent('text/plain', '1'), { body: 1 });
  });

  it('is searched as text by a RegExp', async () => {
    await accepts(sent('application/json', '{"password":1}'), { body: /password/ });
  });

  it('takes null, false and 0 as patterns', async () => {
    for (const body of [null, false, 0]) {
      await accepts(sent('application/json', String(body)), { body });
      await refuses(sent('application/json', '1'), { body });
      await refuses(sent('application/json', ''), { body });
    }
  });

  it('that is broken passes no rule, and no negation of one', async () => {
    await failsBothWays(
      sent('application/json', '<h1>Oops</h1>'),
      { body: dontCare },
      'The body: <h1>Oops</h1>',
    );
  });

  it('that is broken far in shows the place', async () => {
    const response = sent('application/json', `[${'1,'.repeat(500)}NaN]`);
    expect(await refuses(response, { body: [] })).toContain('1,NaN]');
  });

  it('names the line of NDJSON that is broken', async () => {
    expect(await refuses(sent('application/x-ndjson', '1\n\n{'), { body: [1] })).toContain('(line 3: ');
    await accepts(sent('application/jsonl', ''), { body: [] });
  });
});

describe('text', () => {
  it.each([
    ['text/plain; charset=windows-1252', latin1('\x80 \x93x\x94'), '€ “x”'],
    ['text/plain; charset=Shift_JIS', latin1('\x93\xfa\x96\x7b'), '日本'],
    ['text/plain; charset=latin-1', latin1('é'), 'é'],
    ['text/html', latin1('<meta charset="iso-8859-1">é'), '<meta charset="iso-8859-1">é'],
    ['text/html', latin1('<META HTTP-EQUIV=Content-Type CONTENT="text/html; charset=koi8-r">\xc4'), /д$/],
    ['text/html', '<!-- <meta charset=latin1> --><meta name="a" content="on charset=latin1">é', />é$/],
    ['text/html; charset=utf-8', '<meta charset=latin1>é', />é$/],
    ['application/xml', latin1('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>'), /<a>é</],
    [undefined, 'é', dontCare.string(/^é$/)],
  ])('is decoded: %s, case %#', (type, body, text) => accepts(sent(type, body), { body: text, text }));

  it.each([
    ['text/plain', 'the body is not valid "utf-8", and its Content-Type names no other charset'],
    ['text/plain; charset=utf-8', 'the body is not valid "utf-8", which its Content-Type names'],
    [
      'text/plain; charset=klingon',
      'the charset "klingon", which its Content-Type names, is not a known one',
    ],
  ])('is not guessed under %s', (type, message) =>
    failsBothWays(sent(type, latin1('café')), { text: /caf/ }, message),
  );

  it('is what html() sees', async () => {
    const page = sent('text/html; charset=iso-8859-1', latin1('<h1>Café</h1>'));
    await accepts(page, { body: html({ h1: 'Café' }) });
    expect(await refuses(page, { body: html({ h1: 'Tea' }) })).toContain('body > "h1"');
  });

  it('is what html() sees under a wrong type', async () => {
    const page = sent('application/octet-stream', '<h1>Hi</h1>');
    await accepts(page, { body: html({ h1: 'Hi' }) });
    await refuses(page, { body: dontCare.not(dontCare.string(/Hi/)) });
  });
});

it('reads form fields in their charset, and keeps __proto__ as data', async () => {
  const type = 'application/x-www-form-urlencoded';
  await accepts(sent(`${type}; charset=iso-8859-1`, 'a=caf%E9&b&c=1%2B1=2&d=100%'), {
    body: { a: 'café', b: '', c: '1+1=2', d: '100%' },
  });
  await accepts(sent(type, '__proto__=x'), { body: JSON.parse('{"__proto__":"x"}') });
});

describe('bytes', () => {
  it('are compared as bytes whatever the type', async () => {
    await accepts(sent('application/json', '{}'), { body: Buffer.from('{}') });
    await accepts(sent('image/png', [1, 2]), { body: Uint8Array.of(1, 2).buffer });
    expect(await refuses(sent('image/png', [1, 2]), { body: Buffer.from([1, 3]) })).toContain('offset 1');
  });

  it('are named as the cause where a rule wanted something else', async () => {
    expect(await refuses(sent('image/png', [1]), { body: dontCare.boolean() })).toContain(
      'read as bytes, since its Content-Type is image/png',
    );
  });
});

describe('Content-Encoding', () => {
  const coded = (coding, body) => sent('application/json', body, { 'content-encoding': coding });

  it('may be several, in capitals, or none that compresses', async () => {
    await accepts(coded('GZIP, br', brotliCompressSync(gzipSync(JSON_TEXT))), { body: value });
    await accepts(coded('identity', JSON_TEXT), { body: value });
  });

  it('may outlive the compression in a response that was built by hand', async () => {
    for (const coding of ['gzip', 'deflate', 'br']) await accepts(coded(coding, JSON_TEXT), { body: value });
  });

  it('is named when the stream is cut short', async () => {
    const message = 'Content-Encoding is gzip, but the body cannot be decompressed';
    await failsBothWays(coded('gzip', gzipSync(JSON_TEXT).subarray(0, 20)), { body: value }, message);
  });
});
