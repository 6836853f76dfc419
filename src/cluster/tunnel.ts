/** Asks a proxy, over an open socket, for a connection to a server. The proxy resolves the server's name. */
import { request } from 'node:http';
import { isIP, type Socket } from 'node:net';
import { hostOf, loginOf, portOf, proxyHeaders } from './proxy.js';

const SOCKS = { version: 5, noLogin: 0, password: 2, connect: 1, ipv4: 1, name: 3, ipv6: 4 };
const SOCKS_REFUSALS: Record<number, string> = {
  2: 'its rules forbid it',
  3: 'the network is unreachable',
  4: 'the host is unreachable',
  5: 'the connection was refused',
  6: 'it timed out',
};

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

function readExactly(socket: Socket, count: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const settle = (bytes?: Buffer): void => {
      socket.off('readable', attempt).off('close', cut);
      if (bytes?.length === count) resolve(bytes);
      else reject(new Error('it closed the connection'));
    };
    const cut = (): void => settle();
    function attempt(): void {
      const bytes = socket.read(count) as Buffer | null;
      if (bytes || socket.destroyed) settle(bytes ?? undefined);
    }
    socket.on('readable', attempt).on('close', cut);
    attempt();
  });
}

function withLength(text: string): number[] {
  const bytes = Buffer.from(text);
  if (bytes.length > 255) throw new Error('SOCKS5 takes no name or password of more than 255 bytes');
  return [bytes.length, ...bytes];
}

const twoBytes = (value: number): number[] => [value >> 8, value & 0xff];

function socksAddress(host: string): number[] {
  if (isIP(host) === 0) return [SOCKS.name, ...withLength(host)];
  if (isIP(host) === 4) return [SOCKS.ipv4, ...host.split('.').map(Number)];
  const [head = [], tail = []] = host.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return [SOCKS.ipv6, ...groups.flatMap((group) => twoBytes(parseInt(group, 16)))];
}

/** RFC 1928, with the password login of RFC 1929. */
export async function socksTunnel(socket: Socket, proxy: URL, server: URL): Promise<void> {
  const ask = (bytes: number[], answerLength: number): Promise<Buffer> => {
    socket.write(Buffer.from(bytes));
    return readExactly(socket, answerLength);
  };
  const login = loginOf(proxy);
  const methods = login ? [SOCKS.noLogin, SOCKS.password] : [SOCKS.noLogin];
  const [version, method] = await ask([SOCKS.version, methods.length, ...methods], 2);
  if (version !== SOCKS.version) throw new Error('it does not speak SOCKS5');
  if (login && method === SOCKS.password) {
    const [, failed] = await ask([1, ...login.flatMap(withLength)], 2);
    if (failed) throw new Error('it does not accept the name and password');
  } else if (method !== SOCKS.noLogin) {
    throw new Error('it wants a login');
  }
  const target = [...socksAddress(hostOf(server)), ...twoBytes(portOf(server))];
  const [, refusal, , type] = await ask([SOCKS.version, SOCKS.connect, 0, ...target], 4);
  if (refusal) throw new Error(`it could not connect: ${SOCKS_REFUSALS[refusal] ?? `SOCKS5 error ${refusal}`}`);
  // The reply ends with an address and a port, which must not be taken for the server's first bytes.
  const length = type === SOCKS.name ? (await readExactly(socket, 1)).readUInt8() : type === SOCKS.ipv6 ? 16 : 4;
  await readExactly(socket, length + 2);
}
