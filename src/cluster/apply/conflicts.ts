/** The server's conflicts between field managers. */
import { ApiError, hasStatus, unless, type Cause } from '../api/api-error.js';
import { apiPath } from '../api/api-types.js';
import type { Client } from '../api/client.js';
import { listAll } from '../api/collections.js';
import type { Manifest } from '../api/objects.js';

export interface Conflict {
  field: string;
  manager: string;
  subresource: string | undefined;
  isUpdate: boolean;
}

interface Autoscaler {
  metadata: { name: string };
  spec?: { scaleTargetRef?: { kind?: string; name?: string } };
}

/** The HorizontalPodAutoscaler's controller goes by the name of the program that it is part of. */
const AUTOSCALING_MANAGER = /^(kube-controller-manager|k3s|keda.*)$|autoscal|(^|[-_])hpa($|[-_])/i;

export const isFieldConflict = (error: unknown): error is ApiError =>
  hasStatus(error, 409) && error.causes.some(({ reason }) => reason === 'FieldManagerConflict');

export function conflictOf({ field = '', message = '' }: Cause): Conflict {
  const [, manager = '', subresource, using] = /"(.*?)"(?: with subresource "(.*?)")?( using )?/.exec(message) ?? [];
  return { field, manager, subresource, isUpdate: using !== undefined };
}

/** The same error without the conflicts with updates by these managers; undefined if none is left. */
export function withoutUpdatesBy(error: ApiError, managers: readonly string[]): ApiError | undefined {
  const causes = error.causes.filter((cause) => {
    const { manager, subresource, isUpdate } = conflictOf(cause);
    return !isUpdate || subresource !== undefined || !managers.includes(manager);
  });
  return causes.length === 0 ? undefined : new ApiError(409, { reason: 'Conflict', details: { causes } });
}

/** The autoscaler of an object, in words. Where none can be listed, the `managers` of its replicas may give it away. */
export async function autoscalerOf(
  client: Client,
  { kind, name, namespace = client.namespace }: Manifest,
  managers: readonly string[] = [],
): Promise<string | undefined> {
  const path = apiPath('autoscaling/v2', 'horizontalpodautoscalers', namespace);
  const list = await unless([403, 404], listAll<Autoscaler>(client, path, {}));
  const found = list?.items.find(
    ({ spec }) => spec?.scaleTargetRef?.kind === kind && spec.scaleTargetRef.name === name,
  );
  if (found) return `the autoscaler ${found.metadata.name}`;
  return managers.some((manager) => AUTOSCALING_MANAGER.test(manager)) ? 'an autoscaler' : undefined;
}

/** Hints for resolving a conflict, as clauses to end its message with. */
export async function adviceOn({ causes }: ApiError, client: Client, manifest: Manifest): Promise<string> {
  const { option } = client.wording;
  const conflicts = causes.map(conflictOf);
  const overReplicas = conflicts.filter(({ field }) => field === '.spec.replicas');
  const scalers = overReplicas.map(({ manager }) => manager);
  const autoscaler = scalers.length > 0 && (await autoscalerOf(client, manifest, scalers));
  const others = autoscaler ? conflicts.filter((conflict) => !overReplicas.includes(conflict)) : conflicts;
  const clauses = autoscaler ? [`${autoscaler} sets spec.replicas, so remove that field from the file`] : [];
  if (others.length > 0) {
    clauses.push(`${option('forceConflicts', true)} takes ${autoscaler ? 'the other' : 'these'} fields over`);
  }
  if (others.some(({ manager }) => manager === 'helm')) {
    clauses.push(
      `to keep helm upgrade working, change the chart's values, or act as helm with ${option('fieldManager', 'helm')}`,
    );
  } else if (!autoscaler && overReplicas.some(({ subresource }) => subresource === 'scale')) {
    clauses.push('if an autoscaler sets spec.replicas, remove that field from the file instead');
  }
  return clauses.map((clause) => `; ${clause}`).join('');
}
