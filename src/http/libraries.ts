import type * as ToughCookie from 'tough-cookie';
import type { Client } from 'undici';
import { lazily } from '../response/libraries.js';

/** The client alone: undici's index takes five times as long to load, and sets the global dispatcher. */
export const loadClient = lazily<typeof Client>('undici/lib/dispatcher/client.js');
export const loadToughCookie = lazily<typeof ToughCookie>('tough-cookie');
