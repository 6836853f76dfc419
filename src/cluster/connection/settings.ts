/** Which server to talk to, and as whom. Nothing is guessed. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReportNote } from '../../diagnostics/note.js';
import { withAbsolutePaths } from '../../kubeconfig/file-references.js';
import { Kubeconfig, type NamedEntry } from '../../kubeconfig/load.js';
import { FIELD_WORDING, type Wording } from '../../options/wording.js';
import { KyeditError } from '../../support/errors.js';
import { toData } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';

export interface ClusterOptions {
  /** One file to use instead of `$KUBECONFIG` and `~/.kube/config`. */
  kubeconfig?: string;
  context?: string;
  namespace?: string;
  /** These five override what the kubeconfig says. As with kubectl, an empty one does not. */
  server?: string;
  token?: string;
  as?: string;
  asGroups?: string[];
  asUid?: string;
  /** In milliseconds, for each request; 0 waits for ever. */
  requestTimeout?: number;
  report?: ReportNote;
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

export interface AuthProviderEntry {
  name?: string;
  config?: (Record<string, string | undefined> & { exec?: ExecEntry }) | null;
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
  'auth-provider'?: AuthProviderEntry;
  exec?: ExecEntry;
}

export interface Settings {
  context: string;
  namespace: string;
  cluster: ClusterEntry;
  user: UserEntry;
  /** Where `user` is written. */
  userEntry?: NamedEntry;
}

/** The pod's own cluster, service account and namespace, if this is a pod. */
function podSettings(): Settings | undefined {
  const { KUBERNETES_SERVICE_HOST: host, KUBERNETES_SERVICE_PORT: port, POD_NAMESPACE } = process.env;
  const folder = process.env.KYEDIT_SERVICE_ACCOUNT_DIR || '/var/run/secrets/kubernetes.io/serviceaccount';
  const tokenFile = join(folder, 'token');
  const namespaceFile = join(folder, 'namespace');
  const authority = join(folder, 'ca.crt');
  if (!host || !port || !existsSync(tokenFile)) return undefined;
  return {
    context: 'in-cluster',
    namespace: POD_NAMESPACE || (existsSync(namespaceFile) && readFileSync(namespaceFile, 'utf8').trim()) || 'default',
    cluster: {
      server: `https://${host.includes(':') ? `[${host}]` : host}:${port}`,
      'certificate-authority': existsSync(authority) ? authority : undefined,
    },
    user: { tokenFile },
  };
}

const bodyOf = <T>(entry: NamedEntry): T => toData(withAbsolutePaths(entry)) as T;
const spelled = (options: ClusterOptions, name: keyof ClusterOptions): string =>
  (options.wording ?? FIELD_WORDING).option(name);

/** A bare host is taken to speak HTTPS. */
function serverUrl(text: unknown): string | undefined {
  const url = typeof text === 'string' ? text.replace(/^(?![a-z]+:\/\/)(?=.)/i, 'https://') : '';
  return /^https?:/i.test(url) && URL.canParse(url) ? url : undefined;
}

function clusterOf(config: Kubeconfig, name: string, options: ClusterOptions): ClusterEntry {
  if (options.server) {
    const server = serverUrl(options.server);
    if (!server)
      throw new KyeditError('USAGE', `${spelled(options, 'server')} has to be a URL, such as https://host:6443`);
    const entry = config.find('cluster', name);
    // That name belongs to the server that is replaced.
    return { ...(entry && bodyOf<ClusterEntry>(entry)), server, 'tls-server-name': undefined };
  }
  const entry = config.require('cluster', name);
  const cluster = bodyOf<ClusterEntry>(entry);
  const server = serverUrl(cluster.server);
  if (!server) throw entry.file.document.error('BAD_VALUE', `the cluster ${name} needs a server URL`, entry.item);
  return { ...cluster, server };
}

function fromKubeconfig(config: Kubeconfig, options: ClusterOptions, pod: Settings | undefined): Settings {
  const needsNoContext = options.server && !options.context && config.currentContext === undefined;
  const { name, body } = needsNoContext ? { name: '(none)', body: undefined } : config.context(options.context);
  const namespace = textAt(body, 'namespace') || pod?.namespace || 'default';
  const [clusterName = '', userName] = [textAt(body, 'cluster'), textAt(body, 'user')];
  // A context that only sets a namespace leaves the rest to the pod.
  if (pod && !clusterName && !userName && !options.server) return { ...pod, namespace };
  const cluster = clusterOf(config, clusterName, options);
  const userEntry = config.find('user', userName);
  if (userName && !userEntry && !options.token) {
    options.report?.('credentials', `the user ${userName} is not defined, so no credentials are sent`);
  }
  return { context: name, namespace, cluster, user: userEntry ? bodyOf(userEntry) : {}, userEntry };
}

function userWithOverrides({ cluster, user: written }: Settings, options: ClusterOptions): UserEntry {
  const { token, as, asGroups, asUid } = options;
  const user = {
    ...written,
    ...(token && { token, tokenFile: undefined, exec: undefined }),
    ...(as && { as }),
    ...(asUid && { 'as-uid': asUid }),
    ...(asGroups?.length && { 'as-groups': asGroups }),
  };
  if (!user.as && (user['as-uid'] || user['as-groups']?.length || Object.keys(user['as-user-extra'] ?? {}).length)) {
    const [code, what] =
      asUid || asGroups?.length
        ? (['USAGE', spelled(options, asUid ? 'asUid' : 'asGroups')] as const)
        : (['CLUSTER', "the user's as-groups, as-uid or as-user-extra"] as const);
    throw new KyeditError(code, `${what} needs a user to impersonate; pass ${spelled(options, 'as')}`);
  }
  if (token && /^http:/i.test(cluster.server)) {
    options.report?.(
      'credentials',
      `${spelled(options, 'token')} has no effect, as credentials are never sent over http://`,
    );
  } else if (token && (user['client-certificate'] || user['client-certificate-data'])) {
    options.report?.(
      'credentials',
      `${spelled(options, 'token')} may have no effect, as a server prefers the user's client certificate; use a context without a client certificate`,
    );
  }
  return user;
}

export function loadSettings(options: ClusterOptions): Settings {
  const config = Kubeconfig.load(options.kubeconfig);
  const pod = podSettings();
  const isEmpty = config.entries.length === 0 && config.currentContext === undefined && options.context === undefined;
  // The pod's token is for the pod's own server alone.
  const settings = isEmpty && !options.server ? pod : fromKubeconfig(config, options, pod);
  if (!settings) {
    const lack = `there is no kubeconfig at ${config.paths.join(' or ')}, and no service account`;
    const hint = `pass ${spelled(options, 'kubeconfig')} or set KUBECONFIG`;
    throw new KyeditError('CLUSTER', `no cluster to talk to: ${lack}; ${hint}`);
  }
  return {
    ...settings,
    namespace: options.namespace ?? settings.namespace,
    user: userWithOverrides(settings, options),
  };
}
