import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Handling, View } from '../../response/received.js';
import { Undecidable } from '../../response/undecidable.js';
import { watchAppRender, type ExpressApp, type OnRender, type Render } from './express-app-render.js';
import { Locals } from './express-locals.js';
import { handlingOf } from './handling.js';
import { watchedProperty } from './watched-property.js';

type Request = IncomingMessage & { app?: ExpressApp };
type Response = ServerResponse & { locals?: object };

interface ViewHandling extends Handling {
  views?: Views;
}

/** A view that the app asked for. */
interface Call {
  readonly name: string;
  readonly locals: Locals;
  /** The app's own callback. */
  readonly done: unknown;
  /** Until it is over, whatever else is rendered is its layout. */
  isOver: boolean;
}

// Express's `res.render` reads it just before it calls `app.render`, also in a mounted app.
const APP = watchedProperty<Request>('app', {
  onGet: (req, app) => (handlingOf(req) as ViewHandling).views!.watch(app as ExpressApp | undefined),
});

// Express sets it before each middleware.
const PARAMS = watchedProperty<Request>('params', { onSet: watchRender });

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

/** `res.render` tells what the app asked for. `app.render` tells how that went, and of calls that went around it. */
class Views {
  private call: Call | undefined;
  /** Set while a page goes to a callback that the app did not give. */
  private isInLayout = false;
  /** What we have put in place of `res.render`. It is a plain property, as sinon and node:test replace no accessor. */
  private standIn: Render | undefined;
  /** The inherited function that it was made from, unless middleware had replaced that. */
  private inherited: unknown;
  /** How many views Express rendered while `res.render` was not ours. */
  private unwatched = 0;

  constructor(
    private readonly req: Request,
    private readonly res: Response,
  ) {}

  private get isWatching(): boolean {
    return Object.getOwnPropertyDescriptor(this.res, 'render')?.value === this.standIn;
  }

  last(): View | undefined {
    const { call } = this;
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
        return Reflect.apply(isReplaced ? target : (inherited() as Render), self, args);
      },
    });
    if (!Reflect.defineProperty(res, 'render', { value: standIn, writable: true, configurable: true }))
      return;
    [this.standIn, this.inherited] = [standIn, isReplaced ? undefined : render];
  }

  watch(app: ExpressApp | undefined): void {
    watchAppRender(app, this.res.locals, this.onRender);
  }

  ask([name, options, done]: unknown[]): void {
    if (this.res.headersSent || this.isInLayout) return;
    const { app } = this.req;
    this.watch(app);
    const isShort = typeof options === 'function';
    const locals = new Locals(app?.locals, this.res.locals, isShort ? {} : options);
    this.call = { name: name as string, locals, done: isShort ? options : done, isOver: false };
  }

  private readonly onRender: OnRender = (app, args, render) => {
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
  };
}
