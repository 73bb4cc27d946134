import { createRequire } from 'node:module';
import type * as ToughCookie from 'tough-cookie';
import type { Client as UndiciClient } from 'undici';

// These belong inside Jest's sandbox: the fake intercepts that undici, and cookies expire by that clock.
// So they are loaded with this entry, since Jest 30 refuses to load a module once one concurrent test has ended.
const load = createRequire(import.meta.url);

/** The client alone: undici's index is slow to load, and sets the global dispatcher. */
export const Client = load('undici/lib/dispatcher/client.js') as typeof UndiciClient;
export const toughCookie = load('tough-cookie') as typeof ToughCookie;

// The client would ask for its parser at its first connection.
load('undici/lib/llhttp/llhttp-wasm.js');
load('undici/lib/llhttp/llhttp_simd-wasm.js');
