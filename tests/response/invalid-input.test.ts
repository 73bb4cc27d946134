import { createResponseStub as stub } from 'kobold-matchers';
import { expectTypeError } from '../support/reports.js';
import { isMisuse } from './support/outcomes.js';
import { hasVerdict } from './support/verdicts.js';

it.each([99, 1000, 200.5, '200', 'constructor', ['ok'], ['2xx']].map((one) => [one]))(
  'refuses to expect the status %j',
  (status) => isMisuse(stub(), { status }, 'Unknown status'),
);

it.each([100, 999])('can expect the status %i', (status) => hasVerdict(stub(), { status }, false));

it.each<[object, string]>([
  [{ maxBodyByte: 1 }, 'maxBodyBytes'],
  [{ bodyTimeout: '5' }, 'Option "bodyTimeout" must be a number of milliseconds above 0'],
])('refuses the options %j', (options, message) => isMisuse(stub(), { status: 200 }, message, options));

it('takes 0 for maxBodyBytes', async () => {
  await hasVerdict(stub(), { text: '' }, true, { maxBodyBytes: 0 });
  await hasVerdict(stub({ body: 'a' }), { text: 'a' }, 'larger than maxBodyBytes', { maxBodyBytes: 0 });
});

it('refuses a header name with a blank before its end', () =>
  isMisuse(stub(), { headers: { 'content type': 'a' } }, '"content type" is not a valid header name'));

describe('a stub', () => {
  it.each<[string, object, string]>([
    ['the status 600', { status: 600 }, 'A Response has a status from 200 to 599, not 600.'],
    ['a body under 205', { status: 205, body: 'a' }, 'the status 205 cannot have a body'],
    ['headers in a string', { headers: 'a: 1' }, '"headers" must be an object of names and values'],
    [
      'headers in a list of strings',
      { headers: ['a: 1'] },
      '"headers" must be an object of names and values',
    ],
    ['a number as the name of a header', { headers: [[1, 'a']] }, '1 is not a valid header name'],
    ['null as a header', { headers: { a: null } }, 'an array of strings, not null'],
    ['a boolean as a header', { headers: { a: true } }, 'an array of strings, not boolean'],
    ['a header outside Latin-1', { headers: { a: '€' } }, 'holds the character "€"'],
    ['Headers inside its body', { body: { a: new Headers() } }, 'Headers would be written as {}'],
    [
      'a query that was not awaited',
      { body: { a: { then() {}, [Symbol.toStringTag]: 'Query' } } },
      'Query was not awaited',
    ],
    ['a function as its body', { body: () => 1 }, 'cannot be written as JSON: it is'],
  ])('refuses %s', (_, init, message) => expectTypeError(() => stub(init), message));

  it('may have the status 599', () => hasVerdict(stub({ status: 599 }), { status: 599 }, true));

  it('sends null as JSON', () => hasVerdict(stub({ body: null }), { text: 'null' }, true));

  it('takes the last of two spellings of a header in an object', () =>
    hasVerdict(stub({ headers: { 'X-A': '1', 'x-a': '2' } }), { headers: { 'x-a': '2' } }, true));

  it.each([[''], [Buffer.from('a')]])('has no Content-Type for %j', async (body) => {
    const response = stub({ body });
    expect(response.headers.has('content-type')).toBe(false);
    expect(await response.text()).toBe(String(body));
  });
});
