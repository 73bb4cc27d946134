import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { INestApplication, INestApplicationContext } from '@nestjs/common';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { TestingModule } from '@nestjs/testing';
import { assertRequest, openSession } from 'kobold-matchers/http';
import type { App } from 'supertest/types.js';

declare const stock: INestApplication<App>;
declare const plain: INestApplication;
declare const typed: INestApplication<Server>;
declare const express: NestExpressApplication;
declare const context: INestApplicationContext;
declare const testingModule: TestingModule;

openSession(stock);
openSession(stock.getHttpServer());
openSession(plain);
openSession(plain.getHttpServer());
openSession(typed);
openSession(typed.getHttpServer());
openSession(express);
openSession(express.getHttpServer());
void assertRequest(stock.getHttpServer(), { path: '/', expected: { status: 200 } });

// An inline listener keeps the parameter types of node:http.
openSession((req, res) => [req satisfies IncomingMessage, res satisfies ServerResponse]);

// @ts-expect-error an application context serves no HTTP
openSession(context);
// @ts-expect-error a module is not yet an app
openSession(testingModule);
// @ts-expect-error not awaited
openSession(stock.init());
// @ts-expect-error neither a listener nor a fetch handler
openSession((a: string, b: number) => a.repeat(b));
