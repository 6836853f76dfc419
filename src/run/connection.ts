/** Opens a connection. The code that talks to a cluster is loaded only when one is needed. */
import type { Client } from '../cluster/api/client.js';
import type { ReportNote } from '../diagnostics/note.js';
import { noteFor } from '../diagnostics/note.js';
import type { CLUSTER_OPTIONS, CheckedOptions } from './options.js';

export type ConnectionOptions = CheckedOptions<typeof CLUSTER_OPTIONS>;

export async function inCluster<T>(options: ConnectionOptions, work: (client: Client) => Promise<T>): Promise<T> {
  const { kubeconfig, context, namespace, requestTimeout, wording } = options;
  const { server, token, as, asGroups, asUid } = options;
  const { withClient } = await import('../cluster/api/client.js');
  const report: ReportNote = (rule, message) => options.onNote(noteFor(rule, message));
  const overrides = { server, token, as, asGroups, asUid };
  return withClient({ kubeconfig, context, namespace, ...overrides, requestTimeout, wording, report }, work);
}

/** Call it before anything is written, so that nobody changes the wrong cluster unawares. */
export function announce({ settings, server }: Client, options: ConnectionOptions): void {
  options.onConnect?.({ context: settings.context, server: server.origin });
}
