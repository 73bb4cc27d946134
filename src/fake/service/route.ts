import { METHODS } from 'node:http';
import { segmentsOf, withoutSuffix, type BaseUrl } from '../base-url.js';
import { show } from '../checks.js';
import { bracketed } from '../placeholders.js';
import type { FakeHandler } from '../types.js';
import type { Store } from './store.js';

/** A route given to `on`. */
export class HandlerRoute {
  private readonly method: string;
  private readonly pattern: readonly string[];

  constructor(
    method: string,
    path: string,
    readonly handler: FakeHandler,
  ) {
    if (typeof method !== 'string' || !['*', ...METHODS].includes(method.toUpperCase())) {
      throw new TypeError(`on: the method must be an HTTP method or '*', got ${show(method)}`);
    }
    if (typeof path !== 'string' || /[?#]|\/\/|\*./.test(path)) {
      throw new TypeError(
        `on: the path must be below the base URL, with no query and * only at its end, such as '/users/:id'; got ${show(path)}`,
      );
    }
    if (typeof handler !== 'function')
      throw new TypeError(`on: the handler must be a function, got ${show(handler)}`);
    this.method = method.toUpperCase();
    this.pattern = segmentsOf(path);
    if (this.pattern.some((part) => part !== '*' && part.endsWith('*'))) {
      throw new TypeError(`on: * stands for whole segments, as in '/users/*'; got ${show(path)}`);
    }
  }

  /**
   * The path's parameters if the route covers the request. As in the store, GET covers HEAD and a suffix is optional.
   * `hasSuffix` tells whether the last segment ends in a `.json` that is no part of its name.
   */
  match(method: string, sent: readonly string[], hasSuffix: boolean): Record<string, string> | undefined {
    const takesHead = method === 'HEAD' && this.method === 'GET';
    if (this.method !== method && this.method !== '*' && !takesHead) return undefined;
    const last = this.pattern.at(-1) ?? '';
    const isExact = last === '*' || last.endsWith('.json');
    const segments = hasSuffix && !isExact ? withoutSuffix(sent) : sent;
    const params: [string, string][] = [];
    for (const [index, part] of this.pattern.entries()) {
      if (part === '*')
        return Object.fromEntries([...params, ['*', segments.slice(index).join('/')] as const]);
      const segment = segments[index];
      const [, name, suffix = ''] = /^:(.+?)(\.json)?$/.exec(part) ?? [];
      if (name !== undefined && segment?.endsWith(suffix) && segment !== suffix) {
        params.push([name, segment.slice(0, segment.length - suffix.length)]);
      } else if (segment !== part) return undefined;
    }
    return segments.length === this.pattern.length ? Object.fromEntries(params) : undefined;
  }
}

/** Throws for a path of `on` that is well formed, but would not match the requests that it was written for. */
export function refuseRouteMistakes(path: string, base: BaseUrl, store: Store): void {
  const placeholder = path.split('/').find((segment) => bracketed.test(segment));
  if (placeholder !== undefined) {
    throw new TypeError(
      `on: ${show(placeholder)} in ${show(path)} would match only that text; write a parameter as in '/users/:id'`,
    );
  }
  const segments = segmentsOf(path);
  const endsOfBase = base.segments.map((_, start) => base.segments.slice(start));
  const repeated = endsOfBase.find((end) => end.every((segment, index) => segment === segments[index]));
  if (!repeated || store.declaresUnder(repeated)) return;
  const rest = `/${segments.slice(repeated.length).join('/')}`;
  throw new TypeError(
    `on: ${show(path)} repeats /${repeated.join('/')} of the base URL; write ${show(rest)}. ` +
      `If the service has it twice, declare ${show(repeated.join('/'))} in options.records`,
  );
}
