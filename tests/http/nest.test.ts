import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { assertRequest, openSession } from 'kobold-matchers/http';

// tests/types/nest.ts has the types. Decorators are called by hand here, so that neither runner needs a setting.
function appModule(onModuleInit = () => {}) {
  class Users {
    list() {
      return [{ id: 1 }];
    }
  }
  Get()(Users.prototype, 'list', Object.getOwnPropertyDescriptor(Users.prototype, 'list'));
  Controller('users')(Users);
  class AppModule {
    onModuleInit = onModuleInit;
  }
  Module({ controllers: [Users] })(AppModule);
  return AppModule;
}

const makers = {
  'a testing module': async (module) =>
    (await Test.createTestingModule({ imports: [module] }).compile()).createNestApplication({
      logger: false,
    }),
  NestFactory: (module) => NestFactory.create(module, { logger: false, abortOnError: false }),
};
const expected = { status: 200, body: [{ id: 1 }] };

describe.each(Object.keys(makers))('a Nest app from %s', (maker) => {
  const create = makers[maker];

  it.each([
    ['itself', (app) => app],
    ['its server', (app) => app.getHttpServer()],
  ])('is reached through %s, and starts only once', async (_, pick) => {
    let starts = 0;
    const app = await create(appModule(() => void starts++));
    await app.init();
    const api = openSession(pick(app));

    expect(await api.get('/users')).toMatchResponse(expected);
    await expect(api.get('/nothing', { expected })).rejects.toThrow('Cannot GET /nothing');
    expect(starts).toBe(1);
    await api.close();
    await app.close();
  });

  it('is started by the first requests if init() was not called', async () => {
    let starts = 0;
    const app = await create(appModule(() => void starts++));
    const api = openSession(app);
    app.setGlobalPrefix('v1');

    await Promise.all([
      api.get('/v1/users', { expected }),
      assertRequest(app, { path: '/v1/users', expected }),
    ]);
    expect(starts).toBe(1);
    await api.close();
    await app.close();
  });

  it('is used where it listens', async () => {
    const app = await create(appModule());
    await app.listen(0, '127.0.0.1');

    const { url } = await assertRequest(app, { path: '/users', expected });
    expect(url).toBe(`${await app.getUrl()}/users`);
    await app.close();
  });

  it('says why it did not start', async () => {
    const app = await create(
      appModule(() => {
        throw new Error('No database');
      }),
    );
    await expect(openSession(app).get('/users')).rejects.toThrow('the app did not start: No database');
  });
});

it('refuses a Nest app that has no HTTP server', () => {
  const app = { init: async () => {}, getHttpServer() {}, getHttpAdapter() {} };
  expect(() => openSession(app)).toThrow("The Nest app's server is undefined, not an HTTP server.");
});
