import { BlockList, isIP } from 'node:net';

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

/** The proxy that the environment names for an HTTPS server, by kubectl's rules: never for loopback. */
export function proxyFromEnvironment(server: URL, env: NodeJS.ProcessEnv = process.env): string | undefined {
  const proxy = env.HTTPS_PROXY || env.https_proxy;
  const host = server.hostname.replace(/^\[|\]$/g, '');
  const rules = ['127.0.0.0/8', '::1', ...(env.NO_PROXY || env.no_proxy || '').split(',')].map((rule) => rule.trim());
  if (!proxy || host === 'localhost' || rules.some((rule) => rule && isExempt(host, server.port || '443', rule))) {
    return undefined;
  }
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}
