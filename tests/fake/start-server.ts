import http from 'node:http';
import https from 'node:https';

/** A real loopback server that counts what reaches it. `/redirect?to=` redirects; all else answers "real". */
export async function startServer(tls?: https.ServerOptions) {
  const real = { url: '', hits: 0, connections: 0, close };
  const listener: http.RequestListener = (request, response) => {
    real.hits++;
    const to = new URL(request.url!, real.url).searchParams.get('to');
    request.resume().on('end', () => {
      if (to) response.writeHead(307, { location: to }).end();
      else response.writeHead(200, { 'content-type': 'application/json' }).end('"real"');
    });
  };
  const server = tls ? https.createServer(tls, listener) : http.createServer(listener);
  server.on('connection', () => real.connections++);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  real.url = `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
  function close() {
    return new Promise((resolve) => server.close(resolve).closeAllConnections());
  }
  return real;
}
