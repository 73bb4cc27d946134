import { missingInternal } from '../../shared/internals.js';
import { FAKES } from '../../shared/symbols.js';
import type { BaseUrl } from '../base-url.js';
import type { Responder, Router } from '../wire.js';
import { bypassFetchMocks } from './fetch-mocks.js';
import { interceptNodeHttp } from './node-http.js';
import { Patches } from './patches.js';
import { interceptUndici } from './undici.js';

/** Keeps requests from the real service that no fake answers. */
export interface Guard {
  readonly stopperFor?: Router;
}

interface InstalledFake extends Guard {
  readonly base: BaseUrl;
  /** Read once for each request, where the client starts it. */
  readonly respond: Responder;
}

/** The installed fakes, oldest first, and the one set of patches that serves them all. */
interface Registry {
  targets: Set<InstalledFake | Guard>;
  patches: Patches;
  missesNodeHttp?: boolean;
}

const shared = globalThis as { [FAKES]?: Registry };

/**
 * The longest base URL wins, and among equals the latest installed. A fake that covers the URL only if `//` is read as `/`
 * comes last. The registry is read each time, since a client may have kept a patched method from an earlier install.
 */
const route: Router = (url) => {
  const targets = [...(shared[FAKES]?.targets ?? [])];
  const covering = targets
    .filter((target): target is InstalledFake => 'base' in target && target.base.covers(url))
    .sort((a, b) => a.base.segments.length - b.base.segments.length);
  const fake = covering.findLast(({ base }) => base.below(url) !== undefined) ?? covering.at(-1);
  return fake?.respond ?? targets.map((target) => target.stopperFor?.(url)).findLast(Boolean);
};

function startIntercepting(): Registry {
  const registry: Registry = { targets: new Set(), patches: new Patches() };
  try {
    interceptUndici(registry.patches, route);
    registry.missesNodeHttp = !interceptNodeHttp(registry.patches, route);
    bypassFetchMocks(registry.patches, route);
  } catch (error) {
    registry.patches.restore();
    throw error;
  }
  return registry;
}

export function install(target: InstalledFake | Guard): void {
  if (process.versions.bun)
    throw new Error(
      "The fake cannot intercept Bun's fetch, so requests would reach the real service. " +
        'Use Node, or make it with resourceFake() and give your code the URL from listen()',
    );
  if (typeof Response === 'undefined') {
    throw new Error(
      "The fake needs Node's fetch classes, which this environment hides; use the 'node' test environment",
    );
  }
  const registry = (shared[FAKES] ??= startIntercepting());
  // Also before an error, since a runner may go on with other hooks, and their fetches can still be caught.
  registry.targets.add(target);
  if (!registry.missesNodeHttp) return;
  throw missingInternal({
    on: 'node',
    internal: 'the calls between an HTTP request and its agent (addRequest, onSocket)',
    effect: 'Requests through node:http could pass the fake and reach the real service.',
  });
}

export function uninstall(target: InstalledFake | Guard): void {
  const registry = shared[FAKES];
  if (!registry?.targets.delete(target) || registry.targets.size > 0) return;
  registry.patches.restore();
  delete shared[FAKES];
}
