import { useFakedServer } from './support.js';

const { start, call } = useFakedServer();
let fake;
beforeEach(() => {
  fake = start({
    records: { labels: [{ id: 'package.json' }, { id: 'package' }], 'data.json': [{ id: 1 }] },
  });
});

describe('a .json at the end of a path', () => {
  it.each(['GET', 'PUT', 'PATCH', 'DELETE'])('stays a part of a deleted id for %s', async (method) => {
    await call('DELETE', '/labels/package.json');
    expect(await call(method, '/labels/package.json', method.startsWith('P') ? { a: 1 } : undefined)).toEqual(
      {
        status: 404,
        body: { error: "labels has no record with id 'package.json'" },
      },
    );
    expect(fake.records('labels')).toEqual([{ id: 'package' }]);
  });

  it('is a part of a declared name', async () => {
    expect((await call('GET', '/data.json')).body).toEqual([{ id: 1 }]);
  });

  it.each([
    ['/labels/:f', '/labels/package.json', { f: 'package.json' }],
    ['/labels/:f', '/labels/package.json.json', { f: 'package.json' }],
    ['/labels/:f', '/labels/other.json', { f: 'other' }],
    ['/labels/:f.json', '/labels/package.json', { f: 'package' }],
    ['/contents/*', '/contents/tsconfig.json', { '*': 'tsconfig.json' }],
    ['/labels/package', '/labels/package.json', { id: 'package.json' }],
  ])('is read for the route %s in %s', async (route, path, body) => {
    fake.on('GET', route, ({ params }) => ({ body: params }));
    expect((await call('GET', path)).body).toEqual(body);
  });
});
