/** TLS and authentication, from client-node. It is given entries that are already merged and resolved. */
import { Agent as PlainAgent, type OutgoingHttpHeaders } from 'node:http';
import type { Agent, RequestOptions } from 'node:https';
import { KyeditError } from '../errors.js';
import { fileError } from '../files/file-error.js';
import { readTextFile } from '../files/read.js';
import { refusePastedKeys } from '../kubeconfig/file-references.js';
import { runExecPlugin } from './exec-plugin.js';
import { proxyFromEnvironment } from './proxy.js';
import type { Settings, UserEntry } from './settings.js';

/** How often kubectl reads a token file again. */
const REFRESH_MS = 60_000;

export interface Credentials {
  /** With an agent that keeps its connections alive. */
  options: RequestOptions & { agent: PlainAgent; headers: OutgoingHttpHeaders };
  expires: number;
}

function impersonation(user: UserEntry): OutgoingHttpHeaders {
  const extra = Object.entries(user['as-user-extra'] ?? {}).map(([key, values]) => [
    `Impersonate-Extra-${encodeURIComponent(key)}`,
    values,
  ]);
  const named = [
    ['Impersonate-Uid', user['as-uid']],
    ['Impersonate-Group', user['as-groups']],
  ];
  return Object.fromEntries([...named, ...extra].filter(([, value]) => value?.length)) as OutgoingHttpHeaders;
}

export async function authenticate({ cluster, user }: Settings): Promise<Credentials> {
  // As with kubectl, credentials never travel in the clear.
  if (cluster.server.startsWith('http:')) {
    return { options: { agent: new PlainAgent({ keepAlive: true }), headers: {} }, expires: Infinity };
  }
  refusePastedKeys('cluster', (key) => Reflect.get(cluster, key));
  refusePastedKeys('user', (key) => Reflect.get(user, key));
  const options: RequestOptions = { headers: impersonation(user) };
  const token = user.tokenFile ? readTextFile(user.tokenFile).text.trim() : user.token;
  let expires = user.tokenFile || user['auth-provider'] ? Date.now() + REFRESH_MS : Infinity;
  if (user.exec && !token) expires = await runExecPlugin(user.exec, cluster, options);

  const { KubeConfig } = await import('@kubernetes/client-node/dist/config.js');
  const config = new KubeConfig();
  config.loadFromOptions({
    currentContext: 'only',
    contexts: [{ name: 'only', cluster: 'only', user: 'only' }],
    clusters: [
      {
        name: 'only',
        server: cluster.server,
        caFile: cluster['certificate-authority'],
        caData: cluster['certificate-authority-data'],
        skipTLSVerify: cluster['insecure-skip-tls-verify'] === true,
        tlsServerName: cluster['tls-server-name'],
        proxyUrl: cluster['proxy-url'] || proxyFromEnvironment(new URL(cluster.server)),
      },
    ],
    users: [
      {
        name: 'only',
        token,
        certFile: user['client-certificate'],
        certData: user['client-certificate-data'],
        keyFile: user['client-key'],
        keyData: user['client-key-data'],
        username: user.username,
        password: user.password,
        impersonateUser: user.as,
        authProvider: user['auth-provider'],
      },
    ],
  });
  try {
    await config.applyToHTTPSOptions(options);
  } catch (error) {
    const { path, code } = error as NodeJS.ErrnoException;
    if (path) throw fileError(error, 'read', path);
    // These messages can hold a token, or a proxy's password.
    throw new KyeditError(
      'CLUSTER',
      code === 'ERR_INVALID_URL' ? 'the proxy is not a URL' : "the user's auth-provider failed; log in again",
    );
  }
  const agent = options.agent as Agent;
  Object.assign(agent, { keepAlive: true });
  return { options: options as Credentials['options'], expires };
}
