import { createRequire } from 'node:module';
import type * as ToughCookie from 'tough-cookie';

// This belongs inside Jest's sandbox, so that cookies expire by that clock. So it is loaded with this entry, since
// Jest 30 refuses to load a module once one concurrent test has ended.
export const toughCookie = createRequire(import.meta.url)('tough-cookie') as typeof ToughCookie;
