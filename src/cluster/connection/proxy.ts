/** Which proxy stands before a server, by Go's rules. */
import type { OutgoingHttpHeaders } from 'node:http';
import { BlockList, isIP } from 'node:net';
import { unescape } from 'node:querystring';
import { KyeditError } from '../../support/errors.js';

export const isSocks = ({ protocol }: URL): boolean => protocol.startsWith('socks');
export const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, '');
export const portOf = (url: URL): number =>
  Number(url.port) || (isSocks(url) ? 1080 : url.protocol === 'http:' ? 80 : 443);

export function loginOf({ username, password }: URL): [name: string, password: string] | undefined {
  return username || password ? [unescape(username), unescape(password)] : undefined;
}

export function proxyHeaders(proxy: URL): OutgoingHttpHeaders {
  const login = loginOf(proxy);
  return login ? { 'proxy-authorization': `Basic ${Buffer.from(login.join(':')).toString('base64')}` } : {};
}

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

function isExempt(host: string, port: string, rule: string): boolean {
  if (rule === '*') return true;
  const [network = '', bits] = rule.split('/');
  if (isIP(network) && (bits === undefined || Number(bits) <= (isIP(network) === 6 ? 128 : 32))) {
    const range = new BlockList();
    if (bits === undefined) range.addAddress(network, familyOf(network));
    else range.addSubnet(network, Number(bits), familyOf(network));
    return isIP(host) !== 0 && range.check(host, familyOf(host));
  }
  const [, name = '', wantedPort = port] = /^\*?(.*?)(?::(\d+))?$/.exec(rule.toLowerCase()) ?? [];
  return (
    wantedPort === port && (name.startsWith('.') ? host.endsWith(name) : host === name || host.endsWith(`.${name}`))
  );
}

/** The proxy that the environment names for a server: never for loopback. */
export function proxyFromEnvironment(server: URL, env: NodeJS.ProcessEnv = process.env): string | undefined {
  const proxy = server.protocol === 'http:' ? env.HTTP_PROXY || env.http_proxy : env.HTTPS_PROXY || env.https_proxy;
  const host = hostOf(server);
  const rules = ['127.0.0.0/8', '::1', ...(env.NO_PROXY || env.no_proxy || '').split(',')].map((rule) => rule.trim());
  if (!proxy || host === 'localhost' || rules.some((rule) => rule && isExempt(host, String(portOf(server)), rule))) {
    return undefined;
  }
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}

/** A cluster's `proxy-url` beats the environment, and holds for loopback too. */
export function proxyFor(server: URL, proxyUrl?: string): URL | undefined {
  const text = proxyUrl || proxyFromEnvironment(server);
  if (!text) return undefined;
  const proxy = URL.parse(text);
  if (proxy?.hostname && /^(https?|socks(5h?)?):$/.test(proxy.protocol)) return proxy;
  // The URL is not quoted, as it may hold a password.
  const source = proxyUrl ? "the cluster's proxy-url" : server.protocol === 'http:' ? 'HTTP_PROXY' : 'HTTPS_PROXY';
  throw new KyeditError('CLUSTER', `the proxy is not a URL with http, https or socks5; correct ${source}`);
}
