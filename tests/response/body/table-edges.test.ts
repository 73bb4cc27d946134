import { dontCare } from 'kobold-matchers';
import { hasVerdict, sentAs } from '../support/verdicts.js';

const [CSV, TSV] = ['text/csv', 'text/tab-separated-values'];

it.each<[string, string, string, object[]]>([
  ['SEP in capitals', CSV, 'SEP=;\na;b\n1;2', [{ a: '1', b: '2' }]],
  ['a cell that looks like a sep line', CSV, 'a,b\n1,sep=x', [{ a: '1', b: 'sep=x' }]],
  ['an empty first column without a name', CSV, ',a\n,1', [{ a: '1' }]],
  ['labels in a first column without a name', CSV, ',a\nx,1', [{ '': 'x', a: '1' }]],
  ['one column with two separators in a quoted cell', CSV, 'a\n"b,c;d"', [{ a: 'b,c;d' }]],
  ['no rows and one word', CSV, 'id', []],
  ['no rows and a name of two words', CSV, 'full name,id', []],
  ['one column whose name has two words', CSV, 'full name\nAda', [{ 'full name': 'Ada' }]],
  ['a separator that only a quoted header has', CSV, '"a;b"\n1', [{ 'a;b': '1' }]],
  ['a stray quote and JSON in a later name', CSV, 'a["x],b\n1",2', [{ 'a["x]': '1"', b: '2' }]],
  [
    'a stray quote and a cell of two lines, in one column',
    CSV,
    'a\n27"\n"b\nc"',
    [{ a: '27"' }, { a: 'b\nc' }],
  ],
  ['a quoted tab between lone quotes', TSV, 'a\n"\nb"', [{ a: '\nb' }]],
  ['a quoted cell of two lines', TSV, 'a\n"b\nc"', [{ a: 'b\nc' }]],
])('reads a table with %s', (_, type, text, body) => hasVerdict(sentAs(type, text), { body }, true));

it.each([
  ['a stray quote and a short row', CSV, 'a,b\n27",1\n2'],
  ['a quote that may enclose a separator', CSV, 'a,b\n"1,2" x,3'],
  ['a quote that may enclose a line end', CSV, 'a,b\n"1\n2" x,3'],
  ['an odd number of quotes in a cell that starts with one', CSV, 'a,b\n"1" x" y,3'],
  ['a doubled quote in a cell that is not closed at its end', CSV, 'a,b\n"1""2" x,3'],
  ['a stray quote and a long row', TSV, 'a\tb\n27"\t1\t2'],
])('does not guess at %s', (_, type, text) =>
  hasVerdict(sentAs(type, text), { body: dontCare.array() }, 'body cannot be judged'),
);
