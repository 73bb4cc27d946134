import { createRequire } from 'node:module';
import type * as ToughCookie from 'tough-cookie';
import type { Client } from 'undici';

/** Loads at first use, inside Jest's sandbox: the fake intercepts that undici, and cookies expire by that clock. */
function inSandbox<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => (library ??= createRequire(import.meta.url)(name) as Library);
}

/** The client alone: undici's index is slow to load, and sets the global dispatcher. */
export const loadClient = inSandbox<typeof Client>('undici/lib/dispatcher/client.js');
export const loadToughCookie = inSandbox<typeof ToughCookie>('tough-cookie');
