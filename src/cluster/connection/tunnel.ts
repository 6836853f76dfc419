/** Asks a proxy, over an open socket, for a connection to a server. The proxy resolves the server's name. */
import { request } from 'node:http';
import type { Socket } from 'node:net';
import type * as Socks from 'socks';
import { requireOnDemand } from '../../support/on-demand.js';
import { hostOf, loginOf, portOf, proxyHeaders } from './proxy.js';

/** Plain words for the messages of the `socks` package. */
const SOCKS_FAILURES: [message: RegExp, cause: string][] = [
  [/Socket closed/, 'it closed the connection'],
  [/invalid socks version/, 'it does not speak SOCKS5'],
  [/authentication type/, 'it wants a login'],
  [/Authentication failed/, 'it does not accept the name and password'],
  [/NotAllowed/, 'it could not connect: its rules forbid it'],
  [/NetworkUnreachable/, 'it could not connect: the network is unreachable'],
  [/HostUnreachable/, 'it could not connect: the host is unreachable'],
  [/ConnectionRefused/, 'it could not connect: the connection was refused'],
  [/TTLExpired/, 'it could not connect: it timed out'],
];
const MAX_SOCKS_TEXT_BYTES = 255;

export function httpTunnel(socket: Socket, proxy: URL, server: URL): Promise<void> {
  const path = `${server.hostname}:${portOf(server)}`;
  const headers = { host: path, connection: 'keep-alive', ...proxyHeaders(proxy) };
  return new Promise((resolve, reject) => {
    request({ method: 'CONNECT', path, headers, createConnection: () => socket })
      .on('error', reject)
      .on('connect', ({ statusCode, statusMessage }) =>
        statusCode === 200 ? resolve() : reject(new Error(`it answered ${statusCode} ${statusMessage}`)),
      )
      .end();
  });
}

export async function socksTunnel(socket: Socket, proxy: URL, server: URL): Promise<void> {
  const [userId, password] = loginOf(proxy) ?? [];
  // The package would throw in a listener of the socket, where nothing can catch the error.
  if ([userId, password, hostOf(server)].some((text = '') => Buffer.byteLength(text) > MAX_SOCKS_TEXT_BYTES)) {
    throw new Error(`SOCKS5 takes no name or password of more than ${MAX_SOCKS_TEXT_BYTES} bytes`);
  }
  // The bundler would follow an import, and every command would then parse the package at start-up.
  const { SocksClient } = requireOnDemand<typeof Socks>('socks');
  try {
    await SocksClient.createConnection({
      command: 'connect',
      existing_socket: socket,
      proxy: { type: 5, host: hostOf(proxy), port: portOf(proxy), userId, password },
      destination: { host: hostOf(server), port: portOf(server) },
    });
  } catch (error) {
    const { message } = error as Error;
    // eslint-disable-next-line preserve-caught-error -- the package's error holds the proxy's password
    throw new Error(SOCKS_FAILURES.find(([pattern]) => pattern.test(message))?.[1] ?? message);
  }
}
