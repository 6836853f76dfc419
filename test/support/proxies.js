/** Loopback proxies. Each notes what it is asked for, and connects to the test's own `port` whatever that was. */
import { once } from 'node:events';
import { createServer as createHttpServer, request } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';
import { closerOf } from './stand-in.js';

/** Starts `server` on loopback until the test `t` ends, and gives its port. */
export async function listen(t, server) {
  t.after(closerOf(server));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

const join = (socket, port) => pipeline(socket, connect(port, '127.0.0.1'), socket, () => {});

export async function httpProxy(t, port, { login, tls } = {}) {
  const asked = new Set();
  const admits = ({ headers }) =>
    !login || headers['proxy-authorization'] === `Basic ${Buffer.from(login).toString('base64')}`;
  const server = tls ? createHttpsServer(tls) : createHttpServer();
  server.on('connect', (incoming, socket) => {
    asked.add(`CONNECT ${incoming.url}`);
    socket.on('error', () => {});
    if (!admits(incoming)) return socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    join(socket, port);
  });
  server.on('request', (incoming, response) => {
    const { method, headers } = incoming;
    const { origin, pathname: path } = new URL(incoming.url);
    asked.add(`${method} ${origin}`);
    if (!admits(incoming)) return response.writeHead(407).end();
    const onward = request({ host: '127.0.0.1', port, method, path, headers, agent: false }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode)),
    );
    pipeline(incoming, onward, () => {});
  });
  return { asked, address: `127.0.0.1:${await listen(t, server)}` };
}

export async function socksProxy(t, port, { login } = {}) {
  const asked = new Set();
  async function serve(socket) {
    const next = async () => (await once(socket, 'data'))[0];
    await next();
    socket.write(Buffer.from([5, login ? 2 : 0]));
    if (login) {
      const bytes = await next();
      const isRight = `${bytes.subarray(2, 2 + bytes[1])}:${bytes.subarray(3 + bytes[1])}` === login;
      socket.write(Buffer.from([1, isRight ? 0 : 1]));
    }
    const bytes = await next();
    const host = bytes[3] === 3 ? bytes.subarray(5, -2) : bytes.subarray(4, -2).toString('hex');
    asked.add(`${host}:${bytes.readUInt16BE(bytes.length - 2)}`);
    // In two pieces, as a reply may come.
    socket.write(Buffer.from([5, 0, 0]));
    setTimeout(() => socket.write(Buffer.from([1, 0, 0, 0, 0, 0, 0]), () => join(socket, port)), 10);
  }
  const server = createServer((socket) => serve(socket.on('error', () => {})).catch(() => {}));
  return { asked, address: `127.0.0.1:${await listen(t, server)}` };
}
