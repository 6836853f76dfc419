/** Kept-alive connections to one server: direct or through a proxy, with TLS or without. */
import { Agent, request, type ClientRequest, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { connect, isIP, type Socket } from 'node:net';
import { checkServerIdentity, connect as connectSecurely, createSecureContext, type SecureContext } from 'node:tls';
import { KyeditError, systemCode } from '../../support/errors.js';
import { hostOf, isSocks, portOf, proxyHeaders } from './proxy.js';
import { systemAuthorities, type Trust } from './trust.js';

const NETWORK_CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  EPIPE: 'the connection was cut',
  ENOTFOUND: 'the name is unknown',
  EAI_AGAIN: 'the name could not be looked up',
  ERR_SSL_WRONG_VERSION_NUMBER: 'it does not speak TLS',
};

/** Why a connection failed, in plain words. */
export function networkCause(error: unknown): string {
  return NETWORK_CAUSES[systemCode(error) ?? ''] ?? (error instanceof Error ? error.message.trim() : String(error));
}

export async function bodyTextOf(response: IncomingMessage): Promise<string> {
  let text = '';
  for await (const chunk of response.setEncoding('utf8')) text += chunk;
  return text;
}

function contextFor({ authorities, isInsecure, keyPair }: Trust): SecureContext {
  try {
    // Go trusts each certificate that it is given, where OpenSSL would want the chain to end in a self-signed one.
    const ca = isInsecure ? [] : (authorities ?? systemAuthorities());
    return createSecureContext({ ca, allowPartialTrustChain: true, ...keyPair });
  } catch (error) {
    if (!keyPair) throw error;
    const problem = systemCode(error)?.endsWith('MISMATCH') ? 'do not belong together' : 'are not both valid PEM';
    throw new KyeditError('CLUSTER', `the client certificate and its key ${problem}`);
  }
}

export class Transport {
  private readonly agent = new Agent({ keepAlive: true });
  /** The agent does not know a socket until its handshakes are done. */
  private readonly sockets = new Set<Socket>();
  private readonly context: SecureContext | undefined;

  constructor(
    private readonly server: URL,
    private readonly trust: Trust,
    private readonly proxy: URL | undefined,
  ) {
    this.context = server.protocol === 'https:' ? contextFor(trust) : undefined;
    const createConnection = (_: unknown, done: (error: unknown, socket?: Socket) => void): void => {
      this.open().then((socket) => done(null, socket), done);
    };
    Object.assign(this.agent, { createConnection });
  }

  request(url: URL, method: string, headers: OutgoingHttpHeaders, signal?: AbortSignal): ClientRequest {
    const { agent, proxy, server } = this;
    const path = url.pathname + url.search;
    // An HTTP proxy is given a plain request whole, as many allow tunnels only to port 443.
    const isForwarded = proxy !== undefined && !isSocks(proxy) && !this.context;
    return request({
      agent,
      method,
      signal,
      host: hostOf(server),
      port: portOf(server),
      path: isForwarded ? server.origin + path : path,
      headers: { host: server.host, ...headers, ...(isForwarded && proxyHeaders(proxy)) },
    });
  }

  close(): void {
    this.agent.destroy();
    for (const socket of this.sockets) socket.destroy();
  }

  private async open(): Promise<Socket> {
    const { context, proxy, server, trust } = this;
    const socket = proxy ? await this.throughProxy(proxy) : await this.dial(server);
    return context ? this.secure(socket, context, trust.serverName || hostOf(server)) : socket;
  }

  private async throughProxy(proxy: URL): Promise<Socket> {
    try {
      let socket = await this.dial(proxy);
      if (proxy.protocol === 'https:') {
        // client-go checks the proxy against the cluster's CA, but a company's proxy is known to the system.
        const authorities = [...(this.trust.authorities ?? []), ...systemAuthorities()];
        socket = await this.secure(socket, contextFor({ ...this.trust, authorities }), hostOf(proxy));
      }
      const { httpTunnel, socksTunnel } = await import('./tunnel.js');
      const tunnel = isSocks(proxy) ? socksTunnel : this.context && httpTunnel;
      await tunnel?.(socket, proxy, this.server);
      return socket;
    } catch (error) {
      throw new Error(`the proxy ${proxy.host} failed: ${networkCause(error)}`, { cause: error });
    }
  }

  private dial(url: URL): Promise<Socket> {
    return this.whenReady(connect({ host: hostOf(url), port: portOf(url), noDelay: true }), 'connect');
  }

  private secure(socket: Socket, secureContext: SecureContext, name: string): Promise<Socket> {
    const secured = connectSecurely({
      socket,
      secureContext,
      servername: isIP(name) ? undefined : name,
      checkServerIdentity: (_, certificate) => checkServerIdentity(name, certificate),
      ...(this.trust.isInsecure && { rejectUnauthorized: false }),
    });
    return this.whenReady(secured, 'secureConnect');
  }

  private whenReady(socket: Socket, event: string): Promise<Socket> {
    this.sockets.add(socket);
    return new Promise((resolve, reject) => {
      socket.once(event, () => resolve(socket)).on('error', reject);
      socket.once('close', () => {
        this.sockets.delete(socket);
        reject(new Error('the connection was closed'));
      });
    });
  }
}
