/** A cluster renames nothing: it makes a new object. For these kinds, something of value stays with the old object. */
import { noteFor } from '../../diagnostics/note.js';
import { describeDefinition, type DefinedObject } from '../../references/names.js';
import { locationOf } from '../../references/occurrences.js';
import type { Note } from '../../support/errors.js';
import { itemsAt, textAt, valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';

/** By `Kind` or `Kind.group`. Each is given the resource's `spec`. */
const LOSSES: Record<string, (spec: Value | undefined) => string | undefined> = {
  PersistentVolumeClaim: () => 'orphans its data: the new claim is not bound to the old volume',
  PersistentVolume: () => 'may orphan its data: a bound claim stays with the old volume',
  StatefulSet: (spec) =>
    itemsAt(spec, 'volumeClaimTemplates').length > 0 ? 'orphans its data: its pods get new, empty claims' : undefined,
  'HelmRelease.helm.toolkit.fluxcd.io': () =>
    'may orphan its data: Flux uninstalls the old release and installs a new release',
  'Kustomization.kustomize.toolkit.fluxcd.io': (spec) =>
    textAt(spec, 'prune') === 'true' && textAt(spec, 'deletionPolicy') !== 'Orphan'
      ? 'may lose data: Flux deletes everything applied under the old name, unless prune is turned off first'
      : undefined,
  'Cluster.postgresql.cnpg.io': () => 'orphans its data: the new cluster starts with empty volumes',
  'SealedSecret.bitnami.com': () => 'makes it unreadable, unless its scope is wide enough; seal it again',
};

export function orphanWarnings(objects: readonly DefinedObject[], action: 'renaming' | 'moving'): Note[] {
  return objects.flatMap((definition): Note | [] => {
    const { type, resource, occurrence } = definition;
    const id = type.group ? `${type.kind}.${type.group}` : type.kind;
    const loss =
      resource && Object.hasOwn(LOSSES, id) ? LOSSES[id]?.(valueAt(resource.open().entry.value, 'spec')) : undefined;
    if (!loss) return [];
    // A namespace may hold dozens, which fold into one line for each kind.
    const subject = action === 'moving' ? `a ${type.kind}` : describeDefinition(definition);
    return noteFor('cluster-data-loss', `in a cluster, ${action} ${subject} ${loss}`, locationOf(occurrence));
  });
}
