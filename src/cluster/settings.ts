/** Which server to talk to, and as whom. Nothing is guessed. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { KyeditError } from '../errors.js';
import { withAbsolutePaths } from '../kubeconfig/file-references.js';
import { Kubeconfig, type NamedEntry } from '../kubeconfig/load.js';
import { FIELD_WORDING, type Wording } from '../options/wording.js';
import { toData } from '../yaml/data.js';
import { textAt } from '../yaml/lookup.js';

export interface ClusterOptions {
  /** One file to use instead of `$KUBECONFIG` and `~/.kube/config`. */
  kubeconfig?: string;
  context?: string;
  namespace?: string;
  /** In milliseconds, for each request; 0 waits for ever. */
  requestTimeout?: number;
  onWarning?(message: string): void;
  /** How messages spell these options; by default, as they are named here. */
  wording?: Wording;
}

/** The bodies of a kubeconfig's entries, with absolute paths. */
export interface ClusterEntry {
  server: string;
  'certificate-authority'?: string;
  'certificate-authority-data'?: string;
  'insecure-skip-tls-verify'?: boolean;
  'tls-server-name'?: string;
  'proxy-url'?: string;
  extensions?: { name: string; extension: unknown }[];
}

export interface ExecEntry {
  apiVersion?: string;
  command: string;
  args?: string[] | null;
  env?: { name: string; value: string }[] | null;
  installHint?: string;
  interactiveMode?: string;
  provideClusterInfo?: boolean;
}

export interface UserEntry {
  'client-certificate'?: string;
  'client-certificate-data'?: string;
  'client-key'?: string;
  'client-key-data'?: string;
  token?: string;
  tokenFile?: string;
  username?: string;
  password?: string;
  as?: string;
  'as-uid'?: string;
  'as-groups'?: string[];
  'as-user-extra'?: Record<string, string[]>;
  'auth-provider'?: object;
  exec?: ExecEntry;
}

export interface Settings {
  context: string;
  namespace: string;
  cluster: ClusterEntry;
  user: UserEntry;
}

function inCluster(): Settings | undefined {
  const { KUBERNETES_SERVICE_HOST: host, KUBERNETES_SERVICE_PORT: port, POD_NAMESPACE } = process.env;
  const folder = process.env.KYEDIT_SERVICE_ACCOUNT_DIR || '/var/run/secrets/kubernetes.io/serviceaccount';
  const tokenFile = join(folder, 'token');
  const namespaceFile = join(folder, 'namespace');
  if (!host || !port || !existsSync(tokenFile)) return undefined;
  return {
    context: 'in-cluster',
    namespace: POD_NAMESPACE || (existsSync(namespaceFile) && readFileSync(namespaceFile, 'utf8').trim()) || 'default',
    cluster: {
      server: `https://${host.includes(':') ? `[${host}]` : host}:${port}`,
      'certificate-authority': join(folder, 'ca.crt'),
    },
    user: { tokenFile },
  };
}

const bodyOf = <T>(entry: NamedEntry): T => toData(withAbsolutePaths(entry)) as T;

function fromKubeconfig(config: Kubeconfig, options: ClusterOptions): Settings {
  const { name, body } = config.context(options.context);
  const clusterEntry = config.require('cluster', textAt(body, 'cluster') ?? '');
  const cluster = bodyOf<ClusterEntry>(clusterEntry);
  const server = typeof cluster.server === 'string' && cluster.server.replace(/^(?![a-z]+:\/\/)(?=.)/, 'https://');
  if (!server || !/^https?:/.test(server) || !URL.canParse(server)) {
    throw clusterEntry.file.document.error(
      'BAD_VALUE',
      `the cluster ${clusterEntry.name} needs a server URL`,
      clusterEntry.item,
    );
  }
  const userName = textAt(body, 'user');
  const user = config.find('user', userName);
  if (userName && !user) options.onWarning?.(`the user ${userName} is not defined, so no credentials are sent`);
  return {
    context: name,
    namespace: textAt(body, 'namespace') || 'default',
    cluster: { ...cluster, server },
    user: user ? bodyOf(user) : {},
  };
}

export function loadSettings(options: ClusterOptions): Settings {
  const config = Kubeconfig.load(options.kubeconfig);
  const isEmpty = config.entries.length === 0 && config.currentContext === undefined && options.context === undefined;
  const settings = isEmpty ? inCluster() : fromKubeconfig(config, options);
  if (settings) return { ...settings, namespace: options.namespace ?? settings.namespace };
  const lack = `there is no kubeconfig at ${config.paths.join(' or ')}, and no service account`;
  const option = (options.wording ?? FIELD_WORDING).option('kubeconfig');
  throw new KyeditError('CLUSTER', `no cluster to talk to: ${lack}; pass ${option} or set KUBECONFIG`);
}
