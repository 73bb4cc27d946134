import { resourceFake } from 'kobold-matchers/fake';
import { clients, send, useFakedServer } from './support.js';

const faked = useFakedServer();
const { start, call } = faked;
const records = { repos: [{ id: 1 }] };
const startAt = (url, options?) => (faked.fake = resourceFake(url, { records, ...options }).install());
const reasonOf = (request) => request.then(JSON.stringify, (error) => (error.cause ?? error).message);
const stopped = (url, part) =>
  `The fake stopped DELETE ${url}: '${part}' in its base URL is taken literally, not as a placeholder. ` +
  'Give the real value, or end the URL before it';

async function expectReal(url) {
  expect((await send('GET', url)).body).toBe('real');
  faked.real.hits--;
}

describe('a base URL that seems to have a placeholder', () => {
  it.each([
    ['*', 'acme'],
    ['**', 'acme/eu'],
    [':org', 'acme'],
    ['{org}', 'acme'],
    ['{+org}', 'acme/eu'],
    ['v{version}', 'v2'],
    ['<org>', 'acme'],
    ['[org]', 'acme'],
  ])('takes %s literally, and stops a request with %s in its place', async (part, value) => {
    startAt(`${faked.base}/${part}/api`);
    expect((await call('GET', `/${part}/api/repos`)).body).toEqual(records.repos);
    const url = `${faked.base}/${value}/api/repos/1`;
    expect(await reasonOf(send('DELETE', url))).toBe(stopped(url, part));
    await expectReal(`${faked.base}/${value}/other`);
  });

  it.each(Object.keys(clients))('stops the request of %s', async (name) => {
    startAt(new URL(`${faked.base}/{org}`));
    const url = `${faked.base}/acme/repos/1`;
    expect(await reasonOf(clients[name]('DELETE', url))).toBe(stopped(url, '{org}'));
    expect(faked.real.connections).toBe(0);
  });

  it.each(['*', '{tenant}'])('stops a request that fits the host %s', async (host) => {
    startAt(faked.base.replace('127.0.0.1', host));
    expect(await reasonOf(call('DELETE', '/repos/1'))).toBe(stopped(`${faked.base}/repos/1`, host));
  });

  it.each([
    ['projects:batch', 'projects:batch'],
    ['logs-*', 'logs-*'],
    ['%3Aorg', ':org'],
    ['%7Borg%7D', '{org}'],
  ])('has none in %s', async (written, sent) => {
    startAt(`${faked.base}/${written}`, { records: { [written]: [{ id: 1 }] } });
    expect((await call('GET', `/${sent}/${sent}`)).body).toEqual([{ id: 1 }]);
    expect((await call('GET', `/${sent}/logs-1`)).body).toEqual([]);
    await expectReal(`${faked.base}/logs-1/repos`);
  });

  it('lets through what lacks the text around the placeholder', async () => {
    startAt(`${faked.base}/v{version}`);
    await expectReal(`${faked.base}/health`);
  });

  it('leaves a request to another fake that covers it', async () => {
    const other = resourceFake(faked.base, { records: { users: [{ id: 7 }] } }).install();
    startAt(`${faked.base}/*`);
    expect((await call('GET', '/users').finally(other.uninstall)).body).toEqual([{ id: 7 }]);
  });

  it('has uninstall throw under strict, though the error was caught', async () => {
    const fake = startAt(`${faked.base}/:org`, { strict: true });
    await reasonOf(call('DELETE', '/acme'));
    expect(fake.uninstall).toThrow(stopped(`${faked.base}/acme`, ':org'));
  });
});

describe('a collection that seems to have a placeholder', () => {
  const posts = [{ id: 1 }];
  const literally = (path, meant) =>
    `options.records['${path}'] is taken literally, so it does not hold the records of '${meant}'. ` +
    'Declare each collection by its real path';

  it.each([':id', '{id}', '*'])('takes %s literally, and fails what fits it', async (part) => {
    const path = `users/${part}/posts`;
    const fake = start({ records: { [path]: posts, 'users/2/posts': [] } });
    expect((await call('GET', `/${path}`)).body).toEqual(posts);
    expect(fake.records(path)).toEqual(posts);
    const error = expect.stringContaining(literally(path, 'users/1/posts'));
    for (const sent of ['/users/1/posts', '/users/1/posts/1', '/users/1/posts.json'])
      expect(await call('GET', sent)).toEqual({ status: 500, body: { error } });
    expect(() => fake.records('users/1/posts')).toThrow(new TypeError(literally(path, 'users/1/posts')));
    for (const sent of ['/users', '/users/2/posts', '/users/1/likes'])
      expect(await call('GET', sent)).toEqual({ status: 200, body: [] });
  });

  it.each(['/acme/posts', '/acme/posts/1'])('fails %s, which is split otherwise', async (sent) => {
    start({ records: { ':org/posts': posts } });
    expect((await call('GET', sent)).body.error).toContain(literally(':org/posts', 'acme/posts'));
  });

  it('does no harm if it is empty, or if a handler answers', async () => {
    start({ records: { 'users/:id/posts': [] } });
    expect((await call('GET', '/users/1/posts')).body).toEqual([]);
    start({ records: { 'users/:id/posts': posts } }).on('GET', '/users/:id/posts', () => ({ body: [7] }));
    expect((await call('GET', '/users/1/posts')).body).toEqual([7]);
  });

  it('declares no other under strict', async () => {
    start({ strict: true, records: { 'users/*/posts': posts } });
    expect((await call('GET', '/users/*/posts')).body).toEqual(posts);
    const error = "There is no collection 'users/1/posts'; options.records declares users/*/posts";
    expect(await call('GET', '/users/1/posts')).toEqual({ status: 404, body: { error } });
  });
});

it('gives a request to the fake that has its slashes, beside one with a doubled slash', async () => {
  const doubled = resourceFake(`${faked.real.url}//v1`, { records: { repos: [{ id: 2 }] } }).install();
  startAt(faked.base);
  const answers = [call('GET', '/repos'), send('GET', `${faked.real.url}//v1/repos`)];
  expect(await Promise.all(answers).finally(doubled.uninstall)).toMatchObject([
    { body: [{ id: 1 }] },
    { body: [{ id: 2 }] },
  ]);
});
