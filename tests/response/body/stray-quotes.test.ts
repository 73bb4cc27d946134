import { dontCare } from 'kobold-matchers';
import { hasVerdict, sentAs } from '../support/verdicts.js';

const [CSV, TSV] = ['text/csv', 'text/tab-separated-values'];

it.each<[string, string, string, object[]]>([
  ['a stray quote under a declared separator', CSV, 'sep=;\na;b\n27";1', [{ a: '27"', b: '1' }]],
  ['a second separator that gives uneven rows', CSV, 'a,b;c\n1,2', [{ a: '1', 'b;c': '2' }]],
  ['a stray quote beside a quoted tab', TSV, 'a\tb\n27"\t"x\ty"', [{ a: '27"', b: 'x\ty' }]],
  ['a stray quote, which makes all its quotes text', TSV, 'a\tb\n27"\t"x"', [{ a: '27"', b: '"x"' }]],
  ['lone quotes that join no rows', TSV, '"\t"\tb\n"\t"\t1', [{ '\t': '\t', b: '1' }]],
])('reads a table with %s', async (_, type, text, body) => {
  await hasVerdict(sentAs(type, text), { body }, true);
  await hasVerdict(sentAs(type, text), { body: [] }, false);
});

it.each([
  ['one line with a stray quote', CSV, 'sep=,\na 27" monitor,x', 'is not valid CSV'],
  ['a header that two separators divide', CSV, 'a,b;c', 'with the separator "," and with ";"'],
  ['doubled quotes in a cell that goes on after its end', CSV, 'a,b\n"1""2""3" x,3', 'is not valid CSV'],
  ['a stray quote and a first line that starts as JSON', TSV, '["a\tb\n27"\t"x\ty"', 'has 3 cells'],
  ['one column with two lone quotes', TSV, 'a\n"\nb\n"', 'line 2 of the TSV has a lone quote'],
])('does not guess at %s', (_, type, text, reason) =>
  hasVerdict(sentAs(type, text), { body: dontCare.array() }, reason),
);
