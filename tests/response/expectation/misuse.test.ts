import { createResponseStub as stub, dontCare, partial } from 'kobold-matchers';
import { isMisuse } from '../support/outcomes.js';

const UNCALLED = 'is in a pattern without being called';
const { string } = dontCare;

it.each<[string, unknown, string]>([
  ['a factory as the expectation', string, UNCALLED],
  ['a factory as the body', { status: 500, body: string }, UNCALLED],
  ['a factory as the text', { text: string }, UNCALLED],
  ['a factory as the headers', { headers: string, status: 200 }, UNCALLED],
  ['a factory as the flash', { flash: string }, UNCALLED],
  ['a factory inside a route', { route: { params: { id: string } } }, UNCALLED],
  ["a factory as an event's data", { events: [{ data: string }] }, UNCALLED],
  ['no cookies and nothing else', { cookies: {} }, 'The expectation is empty'],
  ['headers in a Map', { status: 200, headers: new Map([['a', '1']]) }, 'must be a plain object of names'],
  ['headers in a string', { headers: 'a' }, 'must be a plain object of names'],
  ['headers in a rule', { status: 200, headers: partial({ a: '1' }) }, 'It is a subset already'],
  ["headers in a runner's matcher", { headers: expect.objectContaining({}) }, 'It is a subset already'],
  ['false for a header', { headers: { a: false } }, 'not false. For one that must not be there'],
  ['an array for a cookie', { cookies: { a: ['1'] } }, 'an object of attributes, not an array.'],
  ['attributes in a rule', { cookies: { a: partial({ secure: true }) } }, 'has its attributes inside a rule'],
  ['a number for expires', { cookies: { a: { expires: 5 } } }, 'a Date or a rule'],
  ['undefined in a route', { route: { path: '/', params: undefined } }, 'is empty or holds undefined'],
  ["a number for a view's name", { view: { name: 5 } }, '"name" of "view" must be a string'],
  ['a rule for an event', { events: [dontCare] }, 'a plain object such as { data: pattern }'],
  ['an array for an event', { events: [[]] }, 'a plain object such as { data: pattern }'],
  ["a number for an event's type", { events: [{ event: 5 }] }, `An event's "event" must be a string`],
  ["a boolean for an event's id", { events: [{ id: true }] }, `An event's "id" must be a string`],
  ["a wrapped RegExp for an event's data", { events: [{ data: dontCare.not(/a/) }] }, 'RegExp inside a rule'],
])('refuses %s before it looks at the response', (_, expected, message) =>
  isMisuse(stub(), expected, message),
);
