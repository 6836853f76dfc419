/** Who a request comes from, by client-go's order of precedence. A plugin or provider is loaded only if it is used. */
import { existsSync } from 'node:fs';
import type { OutgoingHttpHeaders } from 'node:http';
import type { ReportNote } from '../../diagnostics/note.js';
import { readTextFile } from '../../files/read.js';
import { missingFileProblem, refusePastedKeys } from '../../kubeconfig/file-references.js';
import { KyeditError } from '../../support/errors.js';
import { proxyFor } from './proxy.js';
import type { Settings, UserEntry } from './settings.js';
import { Transport } from './transport.js';
import { authoritiesFrom, pemFrom, type KeyPair } from './trust.js';

/** How often kubectl reads a token file again. */
const REFRESH_MS = 60_000;

export interface Login {
  token?: string;
  keyPair?: KeyPair;
  expires: number;
}

export interface LoginContext {
  settings: Settings;
  /** In milliseconds, for each request; 0 waits for ever. */
  timeLimit: number;
  report: ReportNote;
}

export interface Credentials {
  transport: Transport;
  headers: OutgoingHttpHeaders;
  /** What no message may show. */
  secret: string | undefined;
  expires: number;
}

/** Node writes a header as Latin-1, and the server reads it as UTF-8. */
function headerValue(what: string, text: string): string {
  if (/[\0-\x08\n-\x1f\x7f]/.test(text))
    throw new KyeditError('CLUSTER', `${what} has a character that is not allowed in an HTTP header`);
  return Buffer.from(String(text)).toString('latin1');
}

function impersonation(user: UserEntry): OutgoingHttpHeaders {
  const escaped = (key: string): string => encodeURIComponent(key).replaceAll('(', '%28').replaceAll(')', '%29');
  const named = {
    User: user.as,
    Uid: user['as-uid'],
    Group: user['as-groups'],
    ...Object.fromEntries(
      Object.entries(user['as-user-extra'] ?? {}).map(([key, all]) => [`Extra-${escaped(key)}`, all]),
    ),
  };
  const headers: OutgoingHttpHeaders = {};
  for (const [name, given] of Object.entries(named)) {
    const values = [given || []].flat().map((value) => headerValue('a name to impersonate', value));
    if (values.length > 0) headers[`Impersonate-${name}`] = values;
  }
  return headers;
}

function keyPairOf(user: UserEntry): KeyPair | undefined {
  const cert = pemFrom(user['client-certificate'], user['client-certificate-data']);
  if (!cert) return undefined;
  const key = pemFrom(user['client-key'], user['client-key-data']);
  if (!key) throw new KyeditError('CLUSTER', "the user's client certificate needs client-key or client-key-data");
  return { cert, key };
}

/** The file beats `token`, which stands in while the file is empty or cannot be read. */
function tokenOf({ token, tokenFile }: UserEntry): string | undefined {
  try {
    return (tokenFile && readTextFile(tokenFile).text.trim()) || token;
  } catch (error) {
    if (token) return token;
    if (!tokenFile || existsSync(tokenFile)) throw error;
    throw new KyeditError('FILE', `the user's tokenFile ${missingFileProblem({ keys: ['tokenFile'] }, tokenFile)}`);
  }
}

async function logIn(context: LoginContext): Promise<Login> {
  const { cluster, user } = context.settings;
  const own = { token: tokenOf(user), keyPair: keyPairOf(user) };
  const expires = user.tokenFile ? Date.now() + REFRESH_MS : Infinity;
  if (own.token || user.username) return { ...own, expires };
  const provider = user['auth-provider'];
  const exec = user.exec ?? provider?.config?.exec;
  if (exec && !own.keyPair) return (await import('./exec-plugin.js')).runExecPlugin(exec, cluster, context.report);
  if (!provider || exec) return { ...own, expires };
  return { ...(await (await import('./auth-provider.js')).providerLogin(provider, context)), keyPair: own.keyPair };
}

export async function authenticate(context: LoginContext): Promise<Credentials> {
  const { cluster, user } = context.settings;
  const server = new URL(cluster.server);
  const proxy = proxyFor(server, cluster['proxy-url']);
  const headers = impersonation(user);
  // As with kubectl, credentials never travel in the clear.
  if (server.protocol === 'http:') {
    return { transport: new Transport(server, {}, proxy), headers, secret: undefined, expires: Infinity };
  }
  refusePastedKeys('cluster', (key) => Reflect.get(cluster, key));
  refusePastedKeys('user', (key) => Reflect.get(user, key));
  const { 'certificate-authority': file, 'certificate-authority-data': data } = cluster;
  const isInsecure = cluster['insecure-skip-tls-verify'] === true;
  const authorities = isInsecure ? undefined : authoritiesFrom("the cluster's certificate-authority", file, data);
  const { token, keyPair, expires } = await logIn(context);
  const password = user.username && Buffer.from(`${user.username}:${user.password ?? ''}`).toString('base64');
  const secret = String(token ?? '').trim() || password || undefined;
  if (secret) headers.authorization = `${token ? 'Bearer' : 'Basic'} ${headerValue('the token', secret)}`;
  const trust = { authorities, isInsecure, keyPair, serverName: cluster['tls-server-name'] };
  return { transport: new Transport(server, trust, proxy), headers, secret, expires };
}
