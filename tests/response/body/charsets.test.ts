import { dontCare } from 'kobold-matchers';
import request from 'supertest';
import { useServer } from '../support/server.js';
import { hasVerdict, sentAs } from '../support/verdicts.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const utf32le = (text) => Buffer.from(Uint32Array.from(text, (one: string) => one.codePointAt(0)!).buffer);
const LONG = 'é'.repeat(5000);

it.each<[string, string, Buffer, string]>([
  ['UTF-32 without a mark', 'text/plain', utf32le('aé'), 'aé'],
  ['long UTF-32', 'text/plain; charset=utf-32le', utf32le(LONG), LONG],
  ['UTF-32 with a mark inside', 'text/plain', utf32le('a\uFEFF'), 'a\uFEFF'],
  ['big-endian UTF-32 with a mark', 'text/plain', utf32le('\uFEFFé').swap32(), 'é'],
  ['big-endian UTF-16 without a mark', 'text/plain', utf16be('aé'), 'aé'],
  ['UTF-8 of an odd length with a NUL', 'text/plain', Buffer.from('a\0b'), 'a\0b'],
  ['UTF-8 that starts with two NULs', 'text/plain', Buffer.from('\0\0'), '\0\0'],
  ['a NUL under a named charset', 'text/plain; charset=utf-8', Buffer.from('a\0'), 'a\0'],
  ['the charset "binary"', 'text/plain; charset=binary', Buffer.from('é'), 'é'],
  ['a declaration in capitals', 'text/html', latin1('<META CHARSET=latin1>é'), '<META CHARSET=latin1>é'],
  [
    'a declaration of UTF-16 in ASCII',
    'text/html',
    Buffer.from('<meta charset=utf-16>é'),
    '<meta charset=utf-16>é',
  ],
])('decodes %s', (_, type, bytes, text) => hasVerdict(sentAs(type, bytes), { text }, true));

it.each([
  ['text/xml', '<a><?xml version="1.0" encoding="latin1"?>é</a>'],
  ['text/html', '<meta name="tip" CONTENT="use charset=latin1">é'],
])('takes no quoted declaration in %s for its own', (type, text) =>
  hasVerdict(sentAs(type, text), { text }, true),
);

it.each([
  ['a control code', [0x61, 1]],
  ['no UTF-8', [0xff]],
])('shows a rule the bytes of an untyped body with %s', (_, bytes) =>
  hasVerdict(sentAs(undefined, bytes), { body: dontCare.satisfying(ArrayBuffer.isView) }, true),
);

describe('a text that supertest has read as UTF-8', () => {
  let answer;
  const server = useServer((_, res) => res.setHeader('content-type', answer.type).end(answer.body));
  const [UTF8, LATIN1] = ['text/plain', 'text/plain; charset=iso-8859-1'];

  it.each<[string, string, unknown, object, boolean | string]>([
    ['is read again in its own charset', LATIN1, 'é', { text: 'Ã©' }, true],
    ['is not taken as it is under that charset', LATIN1, 'é', { text: 'é' }, false],
    ['follows a byte-order mark before that charset', LATIN1, '\uFEFFé', { text: 'é' }, true],
    ['keeps a mark that is not at its start', UTF8, 'a\uFEFF', { text: 'a\uFEFF' }, true],
    ['gives its bytes', UTF8, 'é', { body: Buffer.from('é') }, true],
    ['does not give bytes that it lost', UTF8, latin1('é'), { body: Buffer.from('\uFFFD') }, 'kept no bytes'],
  ])('%s', async (_, type, body, expected, verdict) => {
    answer = { type, body };
    await hasVerdict(await request(server.url).get('/'), expected, verdict);
  });
});
