import { createRequire } from 'node:module';
import type * as ToughCookie from 'tough-cookie';
import type { Client } from 'undici';
import { lazily } from '../lazily.js';

let client: typeof Client | undefined;

/**
 * The client alone: undici's index takes five times as long to load, and sets the global dispatcher.
 * It is the sandbox's copy, since that is the one that the fake intercepts.
 */
export const loadClient = (): typeof Client =>
  (client ??= createRequire(import.meta.url)('undici/lib/dispatcher/client.js') as typeof Client);
export const loadToughCookie = lazily<typeof ToughCookie>('tough-cookie');
