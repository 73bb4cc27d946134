import { Octokit } from '@octokit/rest';
import Stripe from 'stripe';
import { useFakedServer } from './support.js';

const faked = useFakedServer();

describe.each([
  ['node:http', () => Stripe.createNodeHttpClient()],
  ['fetch', () => Stripe.createFetchHttpClient()],
])('Stripe on %s', (_name, makeClient) => {
  let fake, customers;
  beforeEach(() => {
    let count = 0;
    fake = faked.start({
      strict: true,
      records: { customers: [] },
      nextId: () => `cus_${++count}`,
      nestedForms: true,
      paging: { after: 'starting_after', size: 'limit', defaultSize: 10 },
      ignoreQuery: ['expand'],
      envelope: {
        list: (data, { hasMore }) => ({ object: 'list', data, has_more: hasMore }),
        deleted: ({ id }) => ({ id, deleted: true }),
        error: (_status, message) => ({ error: { type: 'invalid_request_error', message } }),
      },
    });
    fake.on('POST', '/customers/:id', ({ params, body }) => ({
      body: fake.store('customers').update(params.id, body),
    }));
    const { hostname: host, port } = new URL(faked.base);
    ({ customers } = new Stripe('sk_test_fake', { host, port, protocol: 'http', httpClient: makeClient() }));
  });

  it('creates, reads, updates and deletes', async () => {
    const fields = { name: 'Adá', metadata: { plan: 'free' }, preferred_locales: ['en', 'fr'] };
    const { id } = await customers.create(fields);
    expect(await customers.retrieve(id, { expand: ['tax'] })).toEqual({ id: 'cus_1', ...fields });
    expect(await customers.update(id, { name: 'Ada' })).toEqual({ id, ...fields, name: 'Ada' });
    expect(await customers.del(id)).toEqual({ id, deleted: true });
    expect(fake.records('customers')).toEqual([]);
  });

  it('pages by itself, while the caller deletes what it reads', async () => {
    for (let made = 0; made < 5; made++) await customers.create();
    const ids = [];
    for await (const { id } of customers.list({ limit: 2 })) ids.push((await customers.del(id)).id);
    expect(ids).toEqual(['cus_1', 'cus_2', 'cus_3', 'cus_4', 'cus_5']);
  });

  it.each(['retrieve', 'update', 'del'])('raises its own error from %s', async (method) => {
    const error = await customers[method]('cus_9').catch((error) => error);
    expect(error).toBeInstanceOf(Stripe.errors.StripeInvalidRequestError);
    expect(error).toMatchObject({ statusCode: 404, message: "customers has no record with id 'cus_9'" });
  });
});

describe('Octokit', () => {
  const repo = { owner: 'acme', repo: 'site' };
  let fake, octokit;
  beforeEach(() => {
    fake = faked.start({
      strict: true,
      records: { 'repos/acme/site/issues': [] },
      idKey: 'number',
      paging: { page: 'page', size: 'per_page', defaultSize: 30 },
      envelope: { error: (_status, message) => ({ message }) },
    });
    const quiet = () => {};
    octokit = new Octokit({
      baseUrl: faked.base,
      log: { debug: quiet, info: quiet, warn: quiet, error: quiet },
    });
  });

  it('creates, reads, updates, and pages by itself', async () => {
    for (const title of 'abcde') await octokit.issues.create({ ...repo, title });
    await octokit.issues.update({ ...repo, issue_number: 2, title: 'B' });
    expect((await octokit.issues.get({ ...repo, issue_number: 2 })).data).toEqual({ number: 2, title: 'B' });
    const issues = await octokit.paginate(octokit.issues.listForRepo, { ...repo, per_page: 2 });
    expect(issues.map(({ title }) => title).join('')).toBe('aBcde');
    expect(fake.requests.slice(-3).map(({ query }) => query.page)).toEqual([undefined, '2', '3']);
  });

  it('raises its own error', () =>
    expect(octokit.issues.get({ ...repo, issue_number: 9 })).rejects.toMatchObject({
      name: 'HttpError',
      status: 404,
      message: "repos/acme/site/issues has no record with number '9'",
    }));
});
