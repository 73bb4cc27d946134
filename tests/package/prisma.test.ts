import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { auto, containing, createResponseStub, dontCare, partial, unordered } from 'kobold-matchers';
import 'kobold-matchers/vitest';
import { root, runNode } from './support.js';

const SCHEMA = `
  generator client {
    provider = "prisma-client-js"
    output   = "./client"
  }
  datasource db {
    provider = "sqlite"
  }
  model User {
    id    Int    @id @default(autoincrement())
    name  String
    posts Post[]
  }
  model Post {
    id     Int  @id @default(autoincrement())
    userId Int
    user   User @relation(fields: [userId], references: [id])
  }
`;
let [folder, Prisma, db] = [];

beforeAll(async () => {
  mkdirSync(`${root}node_modules/.cache`, { recursive: true });
  folder = mkdtempSync(`${root}node_modules/.cache/prisma-`);
  writeFileSync(`${folder}/schema.prisma`, SCHEMA);
  // Generating needs no schema engine. With one named, Prisma downloads none.
  const env = { CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  const generated = runNode([`${root}node_modules/prisma/build/index.js`, 'generate'], { cwd: folder, env });
  if (generated.status !== 0) throw new Error(generated.output);
  const client = createRequire(import.meta.url)(`${folder}/client`);
  Prisma = client.Prisma;
  db = new client.PrismaClient({ adapter: new PrismaLibSql({ url: ':memory:' }) }).$extends({
    result: { user: { loud: { needs: { name: true }, compute: ({ name }) => name.toUpperCase() } } },
  });
  await db.$executeRawUnsafe('create table User (id integer primary key autoincrement, name text)');
  await db.user.createMany({ data: [{ name: 'Ada' }, { name: 'Grace' }] });
});

afterAll(async () => {
  await db?.$disconnect();
  rmSync(folder, { recursive: true });
});

const find = (id) => db.user.findUnique({ where: { id } });
const ada = { id: 1, name: 'Ada', loud: 'ADA' };

describe('a row with a result extension', () => {
  it('matches its literal and its twin, and no other', async () => {
    const row = await find(1);
    expect(row).toDeepMatch(ada);
    expect(ada).toDeepMatch(row);
    expect({ ...row }).toDeepMatch(await find(1));
    expect(row).not.toDeepMatch(await find(2));
    expect(row).not.toDeepMatch({ id: 1, name: 'Ada' });
    expect(await db.user.findMany()).toDeepMatch(unordered([await find(2), ada]));
  });

  it('is watched by toChange', async () => {
    await expect(() => find(1)).not.toChange(() => find(1));
    await expect(() => db.user.create({ data: { name: 'Mary' } })).toChange(() => db.user.findMany(), {
      adding: [{ id: dontCare.number(), name: 'Mary', loud: 'MARY' }],
    });
  });

  it('is written by auto', async () => {
    const row = await find(1);
    expect(() => expect(row).toDeepMatch(auto())).toThrow(/kobold-matchers update/);
    expect(() => expect(row).toDeepMatch(auto())).not.toThrow(/symbol/i);
  });
});

describe.each([
  ['findUnique', () => find(1)],
  ['findMany', () => db.user.findMany()],
  ['$queryRaw', () => db.$queryRaw`select 1`],
])('%s without await', (_, query) => {
  it.each([
    [partial({ name: dontCare.absent() })],
    [partial({ posts: dontCare.absent() })],
    [{ name: 'Ada', posts: [] }],
    [{ name: 'Ada', spec: 'large' }],
    [partial({ posts: dontCare })],
    [partial({ posts: expect.any(Array) })],
    [dontCare.record(dontCare)],
    [dontCare],
    [null],
  ])('is refused against %s', (pattern) => {
    expect(() => expect(query()).toDeepMatch(pattern)).toThrow(/was given a promise/);
    expect(() => expect(query()).not.toDeepMatch(pattern)).toThrow(/was given a promise/);
  });

  it('is refused as JSON', () => {
    expect(() => createResponseStub({ body: { user: query() } })).toThrow('PrismaPromise was not awaited');
  });

  it('is refused inside other data, and as the pattern', () => {
    expect(() => expect([query(), query()]).not.toDeepMatch(containing([ada]))).toThrow(/met a promise/);
    expect(() => expect(ada).not.toDeepMatch(query())).toThrow(/met a promise/);
  });
});

it('tells the kinds of null apart', () => {
  expect({ meta: Prisma.DbNull }).toDeepMatch({ meta: Prisma.DbNull });
  expect(() => expect(Prisma.DbNull).toDeepMatch(Prisma.JsonNull)).toThrow(/JsonNull[^]*DbNull/);
});
