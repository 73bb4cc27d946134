/** @jest-config-loader esbuild-register */
import type { Config } from 'jest';

/** Clients and servers under test (got, ky, Fastify, Octokit, msw) and their dependencies that ship no CommonJS. The package needs none of them. */
const esmOnly = [
  'cookie',
  'data-uri-to-buffer',
  'fetch-blob',
  'formdata-polyfill',
  'node-fetch',
  '@keyv/serialize',
  '@sec-ant/readable-stream',
  '@sindresorhus/is',
  'byte-counter',
  'cacheable-lookup',
  'cacheable-request',
  'decompress-response',
  'form-data-encoder',
  'get-stream',
  'got',
  'is-stream',
  'keyv',
  'ky',
  'lowercase-keys',
  'mimic-response',
  'normalize-url',
  'p-cancelable',
  'responselike',
  '@octokit',
  'before-after-hook',
  'content-type',
  'universal-user-agent',
  'until-async',
  'rettime',
  '@open-draft/deferred-promise',
];

export default {
  testMatch: ['<rootDir>/{tests,examples}/**/*.test.ts'],
  testPathIgnorePatterns: ['<rootDir>/tests/package/', '/fixtures/'],
  modulePathIgnorePatterns: ['/fixtures/'],
  testEnvironment: '<rootDir>/tests/harness/jest-environment.cjs',
  setupFilesAfterEnv: ['<rootDir>/setup/jest.ts'],
  testTimeout: 30_000,
  transform: { '\\.m?[jt]s$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  transformIgnorePatterns: [`/node_modules/(?!(.*/node_modules/)?(${esmOnly.join('|')})/)`],
  moduleNameMapper: {
    '^kobold-matchers$': '<rootDir>/src/index.ts',
    '^kobold-matchers/(http|fake|html|helpers)$': '<rootDir>/src/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
  },
} satisfies Config;
