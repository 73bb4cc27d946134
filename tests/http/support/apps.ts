import { randomUUID } from 'node:crypto';
import flash from 'connect-flash';
import express from 'express';
import session from 'express-session';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import multer from 'multer';
import { buffer, text } from 'node:stream/consumers';

// One small site in four frameworks: POST /login, GET /home and POST /upload.

const page = (user, notices = []) =>
  `<h1>Home of ${user}</h1>${notices.map((line) => `<p>${line}</p>`).join('')}`;

export function expressApp() {
  const app = express();
  app.use(
    express.urlencoded(),
    session({ secret: 'test', resave: false, saveUninitialized: false }),
    flash(),
  );
  app.post('/login', (req, res) => {
    req.session.user = req.body.name;
    req.flash('notice', 'Welcome');
    res.redirect('/home');
  });
  app.post('/logout', (req, res) =>
    req.session.destroy(() => res.clearCookie('connect.sid').redirect('/home')),
  );
  app.get('/home', (req, res) =>
    req.session.user ? res.send(page(req.session.user, req.flash('notice'))) : res.sendStatus(401),
  );
  app.post('/upload', multer().single('file'), ({ file, body }, res) =>
    res.json({ title: body.title, name: file.originalname, bytes: [...file.buffer] }),
  );
  return app;
}

/** The sessions of a framework that has none of its own. Each is left on the Node request, for `expose`. */
function sessionStore() {
  const all = new Map();
  return {
    logIn(req, user) {
      const id = randomUUID();
      all.set(id, (req.state = { session: { user }, flash: { notice: ['Welcome'] } }));
      return `sid=${id}; Path=/; HttpOnly; Secure`;
    },
    home(req) {
      const state = (req.state = all.get(/sid=([^;]+)/.exec(req.headers.cookie)?.[1]));
      if (!state) return undefined;
      const { notice } = state.flash;
      state.flash = {};
      return page(state.session.user, notice);
    },
  };
}

export const expose = (req) => req.state;

async function uploaded(type, body) {
  const form = await new Response(body, { headers: { 'content-type': type } }).formData();
  const file = form.get('file');
  return { title: form.get('title'), name: file.name, bytes: [...new Uint8Array(await file.arrayBuffer())] };
}

export function koaApp() {
  const store = sessionStore();
  return new Koa().use(async (context) => {
    const { req, path } = context;
    if (path === '/login') {
      context.set('set-cookie', store.logIn(req, new URLSearchParams(await text(req)).get('name')));
      context.redirect('/home');
    } else if (path === '/upload')
      context.body = await uploaded(context.get('content-type'), await buffer(req));
    else if (!(context.body = store.home(req))) context.status = 401;
  });
}

export function fastifyApp() {
  const store = sessionStore();
  return Fastify().register(async (app) => {
    app.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body));
    app.post('/login', ({ raw, body }, reply) =>
      reply
        .header('set-cookie', store.logIn(raw, new URLSearchParams(String(body)).get('name')))
        .redirect('/home'),
    );
    app.get('/home', ({ raw }, reply) => {
      const home = store.home(raw);
      return home ? reply.type('text/html').send(home) : reply.code(401).send();
    });
    app.post('/upload', ({ headers, body }) => uploaded(headers['content-type'], body));
  });
}

export function honoApp() {
  const store = sessionStore();
  return new Hono()
    .post('/login', async (context) => {
      context.header('set-cookie', store.logIn(context.env.incoming, (await context.req.parseBody()).name));
      return context.redirect('/home');
    })
    .get('/home', (context) => {
      const home = store.home(context.env.incoming);
      return home ? context.html(home) : context.body(null, 401);
    })
    .post('/upload', async (context) =>
      context.json(await uploaded(context.req.header('content-type'), await context.req.arrayBuffer())),
    );
}

/** Answers with the request. The query can ask for a `status`, a redirect `to` somewhere, and cookies to `set`. */
export async function echo(req, res) {
  const query = new URLSearchParams(req.url.split('?')[1]);
  const { method, url, headers, socket } = req;
  const body = await text(req);
  if (query.has('to')) res.setHeader('location', query.get('to'));
  res.writeHead(Number(query.get('status') ?? (query.has('to') ? 302 : 200)), {
    'content-type': 'application/json',
    'set-cookie': query.getAll('set'),
  });
  res.end(
    JSON.stringify({ method, url, headers, body, address: socket.localAddress, from: socket.remotePort }),
  );
}
