import { Object } from '../../globals.js';

/** A mock of jest-mock-extended or vitest-mock-extended. It looks plain, and gains every key that is read from it. */
export function isMockObject(value: object): boolean {
  return Object.hasOwn(value, '_isMockObject');
}

/** A mock function of Jest, Vitest, Sinon or node:test. Its state is its calls, which no comparison sees. */
export function isMockFunction(value: object): boolean {
  if ('_isMockFunction' in value || 'isSinonProxy' in value) return true;
  return Array.isArray((value as { mock?: { calls?: unknown } }).mock?.calls);
}
