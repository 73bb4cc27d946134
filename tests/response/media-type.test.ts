import { dontCare } from 'kobold-matchers';
import { hasVerdict, sentAs } from './support/verdicts.js';

const TEXT = '[1]';
const isBytes = (value) => ArrayBuffer.isView(value);
const KINDS = {
  JSON: (value) => Array.isArray(value) && value[0] === 1,
  text: (value) => value === TEXT,
  bytes: isBytes,
};

it.each<[unknown, string]>([
  [['text/plain', 'application/json'], 'JSON'],
  [['application/json', 'text/plain'], 'text'],
  [['application/json', 'malformed'], 'JSON'],
  ['text/plain', 'text'],
  ['application/atom+xml', 'text'],
  ['application/custom; charset=utf-8', 'text'],
  ['x-image/custom; charset=utf-8', 'text'],
  ['application/custom', 'bytes'],
  ['application/custom; charset=binary', 'bytes'],
  ['image/png; charset=utf-8', 'bytes'],
  ['application/json-seq', 'bytes'],
  ['application/ndjson-zip', 'bytes'],
  ['application/sqlite', 'bytes'],
  ['context/custom', 'bytes'],
])('shows a rule of no shape the type %j as %s', async (type, kind) => {
  for (const [name, test] of Object.entries(KINDS))
    await hasVerdict(sentAs(type, TEXT), { body: dontCare.satisfying(test) }, name === kind);
});

it.each([
  ['application/octet-stream', 'attachment; filename="ORDERS.CSV"', 'a,b\n1,2', true],
  ['application/octet-stream', 'attachment; filename=ORDERS.TSV', 'a\tb\n1\t2', true],
  ['application/octet-stream', 'attachment; filename=ORDERS.TSV', 'a,b\n1,2', false],
  ['text/csv-schema', undefined, 'a,b\n1,2', false],
  ['text/tsv-schema', undefined, 'a\tb\n1\t2', false],
  ['application/json', 'attachment; filename=orders.csv', 'a,b\n1,2', false],
])('%s with the disposition %s and %j has two columns: %s', (type, disposition, text, verdict) =>
  hasVerdict(
    sentAs(type, text, { 'content-disposition': disposition }),
    { body: [{ a: '1', b: '2' }] },
    verdict,
  ),
);
