import 'reflect-metadata';
import { BadRequestException } from '@nestjs/common';
import { AxiosError, AxiosHeaders } from 'axios';
import { buildSchema, graphqlSync } from 'graphql';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';

const schema = buildSchema('type Query { user: Int }');

const zodError = (name, zod) => ({
  name,
  values: [5, 6],
  make: (n, min) =>
    zod.object({ [`age${n}`]: zod.number().min(min, 'too young') }).safeParse({ [`age${n}`]: 1 }).error,
  some: (minimum) => ({ issues: [{ minimum }] }),
  set: (error, minimum) => (error.issues[0].minimum = minimum),
  place: '.issues[0].minimum',
});

export const errors = [
  {
    name: 'an Error',
    make: (n, code) => Object.assign(new Error(`no ${n}`), { code }),
    some: (code) => ({ name: 'Error', code }),
    set: (error, code) => (error.code = code),
    place: '.code',
  },
  {
    name: 'an AxiosError',
    make(n, reason) {
      // As from a real request, each has a connection and a Date header of its own.
      const config = {
        method: 'get',
        url: `/users/${n}`,
        headers: new AxiosHeaders(),
        validateStatus: () => false,
      };
      const request = new ReadableStream();
      const headers = new AxiosHeaders({ date: String(performance.now()) });
      const response = {
        status: 404,
        data: { reason },
        headers,
        config,
        request,
        duration: performance.now(),
      };
      return new AxiosError('Request failed', 'ERR_BAD_REQUEST', config, request, response);
    },
    some: (reason) => ({ isAxiosError: true, response: { status: 404, data: { reason } } }),
    set: (error, reason) => (error.response.data.reason = reason),
    place: '.response.data.reason',
  },
  zodError('an error of Zod 4', z),
  zodError('an error of Zod 3', z3),
  {
    name: "Nest's HttpException",
    make: (n, field) => new BadRequestException({ message: `no ${n}`, field }),
    some: (field) => ({ status: 400, response: { field } }),
    set: (error, field) => (error.getResponse().field = field),
    place: '.response.field',
  },
  {
    name: 'a GraphQLError',
    make(n, code) {
      const user = () => Object.assign(new Error(`no ${n}`), { extensions: { code } });
      return graphqlSync({ schema, source: '{ user }', rootValue: { user } }).errors[0];
    },
    some: (code) => ({ name: 'GraphQLError', path: ['user'], extensions: { code } }),
    set: (error, code) => (error.extensions.code = code),
    place: '.extensions.code',
  },
];
