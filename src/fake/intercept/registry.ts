import { FAKES } from '../../shared/symbols.js';
import type { BaseUrl } from '../base-url.js';
import type { Responder, Router } from '../wire.js';
import { bypassFetchMocks } from './fetch-mocks.js';
import { interceptNodeHttp } from './node-http.js';
import { Patches } from './patches.js';
import { stopUncaughtRequests } from './undici-uncaught.js';
import { interceptUndici } from './undici.js';

interface Target {
  readonly base: BaseUrl;
  /** Read once for each request, where the client starts it. */
  readonly respond: Responder;
}

/** The installed fakes, oldest first, and the one set of patches that serves them all. */
interface Registry {
  targets: Set<Target>;
  patches: Patches;
}

const shared = globalThis as { [FAKES]?: Registry };

/**
 * The longest base URL wins, and among equals the latest installed. It reads the registry each time, since a client
 * may have kept a patched method from an earlier install.
 */
const route: Router = (url) =>
  [...(shared[FAKES]?.targets ?? [])]
    .filter(({ base }) => base.covers(url))
    .sort((a, b) => a.base.segments.length - b.base.segments.length)
    .at(-1)?.respond;

function startIntercepting(): Registry {
  const registry: Registry = { targets: new Set(), patches: new Patches() };
  try {
    interceptUndici(registry.patches, route);
    stopUncaughtRequests(registry.patches, route);
    interceptNodeHttp(registry.patches, route);
    bypassFetchMocks(registry.patches, route);
  } catch (error) {
    registry.patches.restore();
    throw error;
  }
  return registry;
}

export function install(target: Target): void {
  if (process.versions.bun)
    throw new Error(
      "The fake cannot intercept Bun's fetch, so requests would reach the real service. Use Node",
    );
  if (typeof Response === 'undefined') {
    throw new Error(
      "The fake needs Node's fetch classes, which this environment hides; use the 'node' test environment",
    );
  }
  (shared[FAKES] ??= startIntercepting()).targets.add(target);
}

export function uninstall(target: Target): void {
  const registry = shared[FAKES];
  if (!registry?.targets.delete(target) || registry.targets.size > 0) return;
  registry.patches.restore();
  delete shared[FAKES];
}
