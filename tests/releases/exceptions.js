import { CONFLICT, CORRECTED, SAME_AS_FALSE_PASS } from './harness/judge.js';

/** What a release did that today's package does not. `check` and `names` are as the run prints them. */
export const exceptions = [
  {
    check: '1c74f48 suite',
    reason: CORRECTED,
    why: 'A key that is not enumerable, such as the `message` of an Error, failed against its own value.',
    names: [
      'compare/values > primitives and fields > fails: a non-enumerable actual key',
      'compare/values > primitives and fields > fails: a non-enumerable key that hides a getter',
      'compare/values > built-ins > fails: an error and its fields',
    ],
  },
  {
    check: '1c74f48 suite',
    reason: SAME_AS_FALSE_PASS,
    why: 'A cache that `toJSON` leaves out cannot be told from a password that it leaves out.',
    names: ['compare/values > instances > matches: documents with other caches'],
  },
  {
    check: '1c74f48 suite',
    reason: CONFLICT,
    why: '3f70362 takes an HTTPS server as the app.',
    names: ['http/apps-and-faults > the app > may not be an HTTPS server'],
  },
  {
    check: '1c74f48 types',
    reason: CONFLICT,
    why: '3f70362 added `request` to a session and `store` to a fake. To build one by hand, spread a real one.',
    names: [
      'Session',
      'ResourceFake',
      "ResourceFake['on']",
      "ResourceFake['failNext']",
      "ResourceFake['install']",
    ],
  },
  {
    check: '1c74f48 snapshots',
    reason: CONFLICT,
    why: "3f70362 withholds a credential in a rule, and prints a library's collection by its data.",
    names: [
      "partial: partial({ authorization: 'Bearer abcdefgh' })",
      'partial: partial({ tags: List([1]) })',
    ],
  },
  {
    check: '3f70362 suite',
    reason: CONFLICT,
    why: '1c74f48 judges chunked text through axios, which may have lost its quotes, and the status that a mock was given.',
    names: [
      'response/no-guessing > axios > cannot judge {"type":"text/plain","body":"\\"ok\\"","chunked":1}, and names the option',
      "response/one-verdict > axios gives fetch's verdict, or none",
      'response/no-guessing > cannot judge the status of a mock that nobody answered, but can its headers',
    ],
  },
  {
    check: '3f70362 suite',
    reason: CORRECTED,
    why: "Fastify's route is known when an early hook answers, and was refused.",
    names: ['http/routes-and-views > does not guess a route'],
  },
  {
    check: '3f70362 suite',
    reason: CONFLICT,
    why: '1c74f48 takes a segment such as `*` or `:id` literally, and 3f70362 refuses to make the fake.',
    names: [
      ...['*', '**', ':org', '{org}'].map((segment) => `${segment} is refused in a base URL`),
      ...['*.invalid', '{tenant}.invalid'].map((host) => `is refused in the host ${host}`),
      ...['*', ':id', '{id}'].map((segment) => `${segment} is refused in records, unless it does no harm`),
    ].map((title) => `fake/mistakes > a placeholder > ${title}`),
  },
  {
    check: '3f70362 suite',
    reason: CONFLICT,
    why: '1c74f48 matches twins with public fields and an endless iterator, and 3f70362 throws.',
    names: [
      'compare/private-state > an instance that can be iterated > stops at an endless one, unless only its fields are asked for',
    ],
  },
];
