import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { resolve } from 'node:path';

/** A certificate for 127.0.0.1 alone, whose key is no secret. */
export const CERTIFICATE = resolve('test/support/loopback.crt');
export const KEY = resolve('test/support/loopback.key');

/** `closeAllConnections` misses tunnels, and a socket in mid-handshake, which then lives for two minutes. */
export function closerOf(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  return () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
}

/** An HTTPS server on loopback. `handle` gets each request with its body read, and `response.json(value, status)`. */
export async function standIn(handle, tls = {}) {
  const requests = [];
  let connections = 0;
  const server = createServer(
    { cert: readFileSync(CERTIFICATE), key: readFileSync(KEY), ...tls },
    async (request, response) => {
      request.body = '';
      for await (const chunk of request.setEncoding('utf8')) request.body += chunk;
      requests.push(request);
      response.json = (value, status = 200) => response.writeHead(status).end(JSON.stringify(value));
      handle(request, response, requests.length);
    },
  );
  server.on('secureConnection', () => connections++);
  const close = closerOf(server);
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  const { port } = server.address();
  return {
    port,
    url: `https://127.0.0.1:${port}`,
    requests,
    connections: () => connections,
    close,
  };
}

export function kubeconfigFor(server, { user = { token: 'made-up' }, cluster = {}, namespace } = {}) {
  return JSON.stringify({
    'current-context': 'test',
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'test', namespace } }],
    clusters: [{ name: 'test', cluster: { server, 'certificate-authority': CERTIFICATE, ...cluster } }],
    users: [{ name: 'test', user }],
  });
}
