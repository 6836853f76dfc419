/** The flags that reach a cluster. The code that talks to one is loaded only when it is needed. */
import { InvalidArgumentError, type Command } from 'commander';
import type { Client } from '../cluster/client.js';
import { say } from './terminal/output.js';

export interface ClusterFlags {
  kubeconfig?: string;
  context?: string;
  namespace?: string;
  requestTimeout?: number;
}

export interface PushFlags {
  forceConflicts?: boolean;
  replace?: boolean;
}

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** `90s`, `1h30m`; a bare number is seconds. */
export function duration(text: string): number {
  const spelled = /^[\d.]+$/.test(text) ? `${text}s` : text;
  if (!/^(\d+(\.\d+)?(ms|s|m|h))+$/.test(spelled))
    throw new InvalidArgumentError('It has to be like 30s, 5m or 1h30m.');
  const total = [...spelled.matchAll(/([\d.]+)(ms|s|m|h)/g)].reduce(
    (sum, [, amount, unit]) => sum + Number(amount) * MILLISECONDS[unit!]!,
    0,
  );
  // Timers cannot count further.
  return Math.min(total, 2 ** 31 - 1);
}

export function addClusterOptions(command: Command): Command {
  command.optionsGroup('Cluster:');
  if (!command.options.some(({ long }) => long === '--namespace'))
    command.option('-n, --namespace <name>', "this namespace, not the context's");
  return command
    .option('--kubeconfig <file>', 'this file, not $KUBECONFIG or ~/.kube/config')
    .option('--context <name>', 'this context, not the current one')
    .option('--request-timeout <time>', 'give up on a request after this long; 0 never does (default: 60s)', duration);
}

export function addPushOptions(command: Command): Command {
  return command
    .option('--force-conflicts', 'take over fields that another manager owns')
    .option('--replace', 'delete and recreate a Job that cannot be changed');
}

export function addLiveOption(command: Command): Command {
  return addClusterOptions(command).option('--live <kind/name>', 'an object in the cluster, in the place of files');
}

export async function inCluster<T>(flags: ClusterFlags, work: (client: Client) => Promise<T>): Promise<T> {
  const { kubeconfig, context, namespace, requestTimeout } = flags;
  const { withClient } = await import('../cluster/client.js');
  return withClient(
    { kubeconfig, context, namespace, requestTimeout, onWarning: (message) => say(`warning: ${message}`) },
    work,
  );
}

/** Said before anything is written, so that nobody changes the wrong cluster unawares. */
export function announce({ settings, server }: Client): void {
  say(`context ${settings.context} (${server.origin})`);
}
