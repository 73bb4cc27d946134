import { dontCare, partial } from 'kobold-matchers';
import { nest } from '../../support/reports.js';
import { hasVerdict, sentAs } from '../support/verdicts.js';

const mixed = (text) => sentAs('multipart/mixed; boundary=b', text);
const bodyOf = (...parts) => `${parts.map((part) => `--b\r\n${part}\r\n`).join('')}--b--`;
const named = (rest, content = '1') => `Content-Disposition: form-data; name="a"${rest}\r\n\r\n${content}`;
const printable = (content) => `Content-Transfer-Encoding: quoted-printable\r\n\r\n${content}`;
const file = (name) => ({ a: { name, type: dontCare, bytes: Buffer.from('1') } });

it.each(['--b-x', '--bx-', '--b\rx', '--bx\n', 'a\rx--b'])('takes the line %j for content', (line) =>
  hasVerdict(mixed(bodyOf(`\r\n1\r\n${line}\r\n2`)), { body: [`1\r\n${line}\r\n2`] }, true),
);

it('allows blanks after a boundary', () =>
  hasVerdict(mixed('--b \t\r\n\r\n1\r\n--b\t\r\n\r\n2\r\n--b--'), { body: ['1', '2'] }, true));

it.each<[string, string, unknown]>([
  ['no body under a JSON type', 'Content-Type: application/json\r\n\r\n', ['']],
  ['headers and no blank line', 'Content-Type: application/json\r\n', ['']],
  ['a header folded with a tab', 'Content-Type:\r\n\tapplication/json\r\n\r\n1', [1]],
  ['a file name and no type', named('; filename="f"'), file('f')],
  ['a binary type and no file name', named('\r\nContent-Type: image/png'), file(undefined)],
  ['a split file name in capitals', named(`; FILENAME*0*=UTF-8''%C3%A9; FILENAME*1=f`), file('éf')],
  ['a whole file name beside a split one', named('; filename="f"; filename*0="g"'), file('f')],
  ['a soft line break that ends in LF', printable('a=\nb'), ['ab']],
  ['a soft line break that ends in CR', printable('a=\rb'), ['ab']],
  ['a soft line break before a blank line', printable('a=\n\nb'), ['a\nb']],
  ['a soft line break at its end', printable('a='), ['a']],
  ['tabs at the end of a line', printable('a\t\t\r\nb\tc'), ['a\r\nb\tc']],
])('reads a part with %s', (_, part, body) => hasVerdict(mixed(bodyOf(part)), { body }, true));

it('does not give a part with invalid headers those of the part before', () =>
  hasVerdict(mixed(bodyOf('\r\n1', 'no header\r\n\r\n2')), { body: ['1', '2'] }, 'in part 2, the headers'));

it('tells how to see parts without names', () =>
  hasVerdict(mixed(bodyOf('\r\n1')), { body: partial({}) }, 'a part has no name'));

it.each([
  [20, true],
  [21, 'the multipart body cannot be read as a list'],
])('reads parts that are %i levels deep: %s', (levels, verdict) => {
  let level = 0;
  const wrap = (part) => {
    const mark = `--n${level++}x`;
    return `Content-Type: multipart/mixed; boundary=${mark.slice(2)}\r\n\r\n${mark}\r\n${part}\r\n${mark}--`;
  };
  const body = nest(levels, '1', (inner) => [inner]);
  return hasVerdict(mixed(bodyOf(nest(levels - 1, '\r\n1', wrap))), { body }, verdict);
});
