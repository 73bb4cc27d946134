import { isObject } from '../../shared/objects.js';

export type Render = (...args: unknown[]) => unknown;

export interface ExpressApp {
  render?: Render;
  readonly locals?: object;
  readonly settings?: { readonly view?: unknown };
}

/** Takes a call of `app.render`, which it must pass on to `render`. */
export type OnRender = (app: ExpressApp, args: unknown[], render: Render) => unknown;

/** By `res.locals`, which is all that `app.render` is told of the response. */
const listeners = new WeakMap<object, OnRender>();
const standIns = new WeakSet<Render>();

/** Sends `onRender` what the app renders for the response that has these locals. */
export function watchAppRender(app: ExpressApp | undefined, locals: unknown, onRender: OnRender): void {
  if (typeof app?.render !== 'function' || !isObject(locals)) return;
  listeners.set(locals, onRender);
  if (standIns.has(app.render)) return;
  // Through a proxy, a test's spy is still a spy.
  const standIn: Render = new Proxy(app.render, {
    apply(target, self, args: unknown[]): unknown {
      const render: Render = (...given) => Reflect.apply(target, self, given);
      // One that the app has wrapped since has another stand-in around it.
      const listener =
        app.render === standIn && listeners.get((Object(args[1]) as { _locals: object })._locals);
      return listener && typeof args[2] === 'function' ? listener(app, args, render) : render(...args);
    },
  });
  standIns.add(standIn);
  Reflect.set(app, 'render', standIn);
}
