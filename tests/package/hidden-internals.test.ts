import { root, runNode } from './support.js';

// Each case hides one internal of another package: in that package, or by renaming it in our build ("in ours").
// `hits` counts the requests that reached a real server.

function resultsOf(fixture: string) {
  const results = {};
  beforeAll(() => {
    const { status, stdout, output } = runNode([`${root}tests/package/fixtures/hidden-internals/${fixture}`]);
    if (status !== 0) throw new Error(output);
    Object.assign(results, JSON.parse(stdout));
  });
  return results;
}

const quiet = { hits: 0, warnings: [], unhandled: [] };
const naming = (internal: string, on: string) =>
  expect.stringMatching(
    new RegExp(`relies on .*${internal}.*, which does not work as expected in ${on} \\d+\\.\\d+\\.\\d+`),
  );

describe('the fake', () => {
  const results = resultsOf('fake.cjs');

  it.each([
    'nothing, for node:http',
    'nothing, for a Client',
    'nothing, beside nock',
    'nothing, beside an older nock',
    'addRequest, for a fetch after the error',
    "the interceptor's symbol, in ours",
    "the interceptor's symbol, in nock",
  ])('answers in silence when this is hidden: %s', (name) => {
    expect(results[name]).toEqual({ ...quiet, outcome: 'faked' });
  });

  it.each(['addRequest, in ours', 'request.agent, in ours', 'onSocket, in ours', 'onSocket, in Node'])(
    'throws at the install without %s',
    (name) => {
      expect(results[name]).toEqual({ ...quiet, outcome: naming('addRequest', 'node') });
    },
  );

  it('warns without EventEmitter.init, and still answers fetch', () => {
    const warnings = [naming('EventEmitter.init', 'node')];
    expect(results['EventEmitter.init, in ours']).toEqual({ ...quiet, outcome: 'faked', warnings });
  });

  it.each([
    "the dispatchers' base, in ours",
    "the dispatchers' base, in undici",
    "a Client's URL, in ours",
    "a Client's URL, in undici",
  ])('stops the request and warns without %s', (name) => {
    const outcome = naming("undici's Client", 'undici');
    expect(results[name]).toEqual({ ...quiet, outcome, warnings: [outcome] });
  });

  it('gives the version of the copy of undici that has changed', () => {
    expect(results["a Client's URL, in undici"].outcome).toContain('in undici 6.');
  });

  it.each(['request.error, in ours', 'request.error, in undici', 'the global dispatcher, in ours'])(
    'stops a request on a connection from before the install without %s',
    (name) => {
      const outcome = expect.stringMatching(/^The fake stopped GET .* does not know this copy of undici/);
      // The one hit opened the connection.
      expect(results[name]).toEqual({ ...quiet, outcome, hits: 1 });
    },
  );

  const notBypassed = naming('emitter.listeners', '@mswjs/interceptors');

  it.each(['emitter, in ours', 'emitter, in nock'])('fails a fetch beside nock without %s', (name) => {
    expect(results[name]).toEqual({ ...quiet, outcome: notBypassed });
  });

  it.each(['the use of listeners(), in ours', 'the use of listeners(), in nock'])(
    'fails the run if nock has answered, without %s',
    (name) => {
      expect(results[name]).toEqual({ ...quiet, outcome: 'mocked', unhandled: [notBypassed] });
    },
  );
});

describe('a session', () => {
  const results = resultsOf('session.cjs');

  it.each(['nothing, beside nock 14', 'nothing, beside nock 15'])(
    'reaches its server in silence when this is hidden: %s',
    (name) => {
      expect(results[name]).toEqual({ ...quiet, outcome: 'real 1', hits: 1 });
    },
  );

  it.each([
    ['nothing', []],
    ["'free', in Node", [naming("'free'", 'node')]],
    ["'free', in ours", [naming("'free'", 'node')]],
  ])('sends two requests, and warns at most once, when this is hidden: %s', (name, warnings) => {
    expect(results[name]).toEqual({ ...quiet, outcome: 'real 1,real 2', hits: 2, warnings });
  });

  it.each(['addRequest, in ours', 'onSocket, in ours', 'onSocket, in Node'])('fails without %s', (name) => {
    expect(results[name]).toEqual({ ...quiet, outcome: naming('addRequest', 'node') });
  });

  it.each([
    "Node's own ClientRequest, in ours",
    'the way around http.request, in ours',
    'the context, in ours',
    'the context, in nock',
    'the context, in nock that only blocks',
  ])("does not take a mock's answer for the server's without %s", (name) => {
    expect(results[name]).toEqual({ ...quiet, outcome: naming('interception', '@mswjs/interceptors') });
  });
});

describe('a route or a view', () => {
  const results = resultsOf('frameworks.cjs');

  it.each([
    "nothing, for Express 5's route",
    "nothing, for Express 4's route",
    "nothing, for Express's view",
    "nothing, for Fastify's route",
    "nothing, for Hono's route",
    "the listener's name, in ours",
    "the listener's name, in Fastify",
  ])('is judged when this is hidden: %s', (name) => {
    const outcome = ['passed', 'passed', expect.stringContaining('must be absent')];
    expect(results[name]).toEqual({ ...quiet, outcome });
  });

  it.each([
    ['handleRequest, in ours', 'handleRequest', 'express'],
    ['handleRequest, in Express 5', 'handleRequest', 'express'],
    ['handle_request, in Express 4', 'handleRequest', 'express'],
    ['route.stack, in ours', 'route.stack', 'express'],
    ['route.stack, in Express', 'route.stack', 'express'],
    ['route.methods, in ours', 'route.methods', 'express'],
    ['route.methods, in Express', 'route.methods', 'express'],
    ['req.next, in ours', 'req.next', 'express'],
    ['req.next, in Express', 'req.next', 'express'],
    ['_locals, in ours', '_locals', 'express'],
    ['_locals, in Express', '_locals', 'express'],
    ['request.raw, in ours', 'constructor', 'fastify'],
    ["the request's class, in Fastify", 'constructor', 'fastify'],
    ['the order of params and raw, in Fastify', 'constructor', 'fastify'],
    ['router.match, in ours', 'router.match', 'hono'],
    ['app.router, in Hono', 'router.match', 'hono'],
    ['the shape of a match, in ours', 'router.match', 'hono'],
    ['the shape of a match, in Hono', 'router.match', 'hono'],
    ["the use of a match's handler, in Hono", 'router.match', 'hono'],
  ])('cannot be judged without %s, while a request that does not ask passes', (name, internal, on) => {
    const reason = naming(internal, on);
    expect(results[name]).toEqual({ ...quiet, outcome: ['passed', reason, reason] });
    expect(results[name].outcome[2]).toContain('cannot be judged');
  });
});
