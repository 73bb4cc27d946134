import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Handling, View } from '../../response/received.js';
import { Undecidable } from '../../response/undecidable.js';
import { chainOf, isObject } from '../../shared/objects.js';
import { Locals } from './express-locals.js';
import { handlingOf, unobserved } from './handling.js';
import { watchedProperty } from './watched-property.js';

type Render = (...args: unknown[]) => unknown;

interface ExpressApp {
  render?: Render;
  readonly locals?: object;
  readonly settings?: { readonly view?: unknown };
}

type ViewRequest = IncomingMessage & { app?: ExpressApp };
type ViewResponse = ServerResponse & { locals?: object };

interface ViewHandling extends Handling {
  views?: Views;
}

/** A view that the app asked for. */
interface Call {
  readonly name: string;
  readonly locals: Locals;
  /** The app's own callback. */
  readonly done: unknown;
  /** Set once the app's callback has been called. Anything rendered before that is the view's layout. */
  isOver: boolean;
}

// Express's `res.render` reads `req.app` just before it calls `app.render`, also in a mounted app.
const APP = watchedProperty<ViewRequest>('app', {
  onGet: (req, app) =>
    watchAppRender(app as ExpressApp | undefined, (handlingOf(req) as ViewHandling).views!),
});

// Express sets `req.params` before each middleware.
const PARAMS = watchedProperty<ViewRequest>('params', { onSet: watchRender });

/** Notes the last view that the app renders for a response. A layout that middleware puts around it does not count. */
export function watchViews(req: IncomingMessage, res: ServerResponse, handling: ViewHandling): void {
  const views = (handling.views = new Views(req, res));
  handling.view = () => views.last();
  APP.addTo(req);
  PARAMS.addTo(req);
}

/** Call it before each middleware and handler, since the one before may have replaced `res.render`. */
export function watchRender(req: IncomingMessage): void {
  (handlingOf(req) as ViewHandling).views?.watchRender();
}

/** By `res.locals`, which is all that `app.render` is told of the response. */
const viewsByLocals = new WeakMap<object, Views>();
const standIns = new WeakSet<Render>();
/** How often an app has rendered without the option that names a response. */
let unclaimedRenders = 0;

/** Tells `views` what the app renders for their response. */
function watchAppRender(app: ExpressApp | undefined, views: Views): void {
  const { locals } = views.res;
  if (typeof app?.render !== 'function' || !isObject(locals)) return;
  viewsByLocals.set(locals, views);
  if (standIns.has(app.render)) return;
  // Through a proxy, a test's spy is still a spy.
  const standIn: Render = new Proxy(app.render, {
    apply(target, self, args: unknown[]): unknown {
      const render: Render = (...given) => Reflect.apply(target, self, given);
      // If the app has wrapped this stand-in, a newer one around both has taken the call.
      if (app.render !== standIn) return render(...args);
      const given = (Object(args[1]) as { _locals?: object })._locals;
      if (!given) unclaimedRenders++;
      const owner = given && viewsByLocals.get(given);
      return owner && typeof args[2] === 'function' ? owner.onRender(app, args, render) : render(...args);
    },
  });
  standIns.add(standIn);
  Reflect.set(app, 'render', standIn);
}

/** Express's own `res.render`, below whatever an app has put in its place. */
function expressRenderOf(res: object): unknown {
  const owner = chainOf(res).findLast((one) => Object.hasOwn(one, 'render'));
  return owner && Reflect.get(owner, 'render', res);
}

/** `res.render` tells what the app asked for. `app.render` tells how that went, and of calls that went around it. */
class Views {
  private call: Call | undefined;
  /** Set while a rendered page is handed to a callback of Express or of middleware, which may render a layout. */
  private isInLayout = false;
  /** What we have put in place of `res.render`. It is a plain property, as sinon and node:test replace no accessor. */
  private standIn: Render | undefined;
  /** The inherited `render` that `standIn` wraps. Not set if it wraps one that middleware put on the response. */
  private inherited: unknown;
  /** How many views Express rendered while `res.render` was not ours. */
  private unwatched = 0;
  /** Set if Express's own `res.render` has called `app.render` without a sign of this response. */
  private isUnclaimed = false;
  private hasRendered = false;

  constructor(
    private readonly req: ViewRequest,
    readonly res: ViewResponse,
  ) {}

  private get isWatching(): boolean {
    return Object.getOwnPropertyDescriptor(this.res, 'render')?.value === this.standIn;
  }

  last(): View | undefined {
    const { call } = this;
    if (this.isUnclaimed) unobserved('express', 'the option _locals of app.render');
    if (this.unwatched > 1 || (!call && !this.isWatching))
      throw new Undecidable(
        'the handler that answered had itself replaced res.render. Replace it in a middleware before that handler',
      );
    return (
      call && {
        name: call.name,
        get locals() {
          return call.locals.read();
        },
      }
    );
  }

  watchRender(): void {
    const { res } = this;
    const own = Object.getOwnPropertyDescriptor(res, 'render');
    const inherited = (): unknown => Reflect.get(Object.getPrototypeOf(res) as object, 'render', res);
    const isReplaced = own !== undefined && own.value !== this.standIn;
    // A mounted app has a prototype of its own.
    if (own && !isReplaced && (!this.inherited || this.inherited === inherited())) return;
    const render: unknown = isReplaced ? own.value : inherited();
    // Express's router also serves without Express.
    if (typeof render !== 'function') return;
    // Through a proxy, a test's spy is still a spy.
    const standIn = new Proxy(render as Render, {
      apply: (target, self, args: unknown[]): unknown => {
        if (standIn === this.standIn && this.isWatching) this.ask(args);
        const before = unclaimedRenders;
        const next = isReplaced ? target : (inherited() as Render);
        const result: unknown = Reflect.apply(next, self, args);
        const isUnclaimed = unclaimedRenders > before && !this.hasRendered && isObject(res.locals);
        if (isUnclaimed && next === expressRenderOf(res)) this.isUnclaimed = true;
        return result;
      },
    });
    if (!Reflect.defineProperty(res, 'render', { value: standIn, writable: true, configurable: true }))
      return;
    [this.standIn, this.inherited] = [standIn, isReplaced ? undefined : render];
  }

  private ask([name, options, done]: unknown[]): void {
    if (this.res.headersSent || this.isInLayout) return;
    const { app } = this.req;
    watchAppRender(app, this);
    const isShort = typeof options === 'function';
    const locals = new Locals(app?.locals, this.res.locals, isShort ? {} : options);
    this.call = { name: name as string, locals, done: isShort ? options : done, isOver: false };
  }

  /** Takes a call of `app.render`, and passes it on to `render`. */
  onRender(app: ExpressApp, args: unknown[], render: Render): unknown {
    this.hasRendered = true;
    if (this.res.headersSent) return render(...args);
    if (!this.isWatching && !this.isInLayout && (!this.call || this.call.isOver)) this.unwatched++;
    if (!this.call || this.call.isOver) this.ask(args);
    const { call } = this;
    if (!call) return render(...args);
    const [name, options, done, ...rest] = args as [unknown, unknown, Render, ...unknown[]];
    const forget = (): void => {
      if (this.call === call) this.call = undefined;
    };
    const onRendered: Render = (...result) => {
      if (result[0]) forget();
      call.isOver ||= done === call.done;
      const { isInLayout } = this;
      this.isInLayout = !result[0] && !call.done;
      try {
        return done(...result);
      } finally {
        this.isInLayout = isInLayout;
      }
    };
    try {
      return call.locals.learnDuring(app.settings?.view, () => render(name, options, onRendered, ...rest));
    } catch (error) {
      forget();
      throw error;
    }
  }
}
