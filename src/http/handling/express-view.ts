import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Handling, View } from '../../response/received.js';

type Done = (error: unknown, html?: string) => void;
type Render = (this: Response, name: string, options?: object | Done, done?: Done) => unknown;

interface Response extends ServerResponse {
  locals?: object;
  send(html?: string): unknown;
}

interface Request extends IncomingMessage {
  app?: { locals?: object };
  next(error: unknown): void;
}

/** Notes the last view that the app renders for a response. A layout that middleware puts around it does not count. */
export function watchViews(incoming: IncomingMessage, outgoing: ServerResponse, handling: Handling): void {
  const [req, res] = [incoming as Request, outgoing as Response];
  let view: View | undefined;
  /** What middleware has put in place of `res.render`. */
  let replacement = Object.getOwnPropertyDescriptor(res, 'render')?.value as Render | undefined;
  handling.view = () => view;

  /** Express's own, with its default callback spelled out, since only that hears of a failure. */
  const renderByExpress: Render = (name, options, given) => {
    const done = typeof options === 'function' ? (options as Done) : given;
    const { render } = Object.getPrototypeOf(res) as { render: Render };
    return render.call(res, name, typeof options === 'function' ? {} : options, (error, html) => {
      if (error) view = undefined;
      if (done) done(error, html);
      else if (error) req.next(error);
      else res.send(html);
    });
  };
  Object.defineProperty(res, 'render', {
    configurable: true,
    set: (render: Render) => (replacement = render),
    get(): Render | undefined {
      const inner = replacement;
      // Express's router also serves without Express.
      if (!inner && !('render' in Object.getPrototypeOf(res))) return undefined;
      return (name, options, done) => {
        if (inner === replacement && !res.headersSent) {
          // Express puts its `settings` among the app's locals.
          const shared = Object.entries(req.app?.locals ?? {}).filter(([key]) => key !== 'settings');
          const own = typeof options === 'function' ? {} : options;
          view = { name, locals: { ...Object.fromEntries(shared), ...res.locals, ...own } };
        }
        return (inner ?? renderByExpress).call(res, name, options, done);
      };
    },
  });
}
