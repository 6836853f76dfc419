/** What a reference names: a kind in a group, and whether it has a namespace. */
import { groupedBy } from '../../support/grouped.js';
import { readPackaged } from '../../support/package-root.js';
import type { KindRecord } from '../catalog.js';
import { groupOf, type Resource } from '../resource.js';

export interface ObjectType {
  /** `*Shelf` is any kind that ends in `Shelf`, as the key `shelfRef` says no more. */
  kind: string;
  /** Undefined where a reference does not say, so that any group will do. */
  group: string | undefined;
  /** What the files say: a CRD's `scope`, or that the object is written with a namespace. */
  scope?: 'Cluster' | 'Namespaced';
}

/** The built-in kinds have moved between `apps`, `extensions` and the like, so these groups count as one group. */
export function groupNamed(group: string): string {
  return group.includes('.') ? group : '';
}

/** From `Kind` or `Kind.group`. `Kind.*` is in any group. */
export function parseType(text: string): ObjectType {
  const dot = text.indexOf('.');
  if (dot < 0) return { kind: text, group: '' };
  const group = text.slice(dot + 1);
  return { kind: text.slice(0, dot), group: group === '*' ? undefined : group };
}

export function typeOfResource(resource: Partial<Pick<Resource, 'apiVersion' | 'kind' | 'namespace'>>): ObjectType {
  const { apiVersion, kind = '', namespace } = resource;
  const group = apiVersion === undefined ? undefined : groupNamed(groupOf(apiVersion));
  return namespace === undefined ? { kind, group } : { kind, group, scope: 'Namespaced' };
}

export const isKindPattern = (kind: string): boolean => kind.startsWith('*');

const matchesPattern = (pattern: string, kind: string): boolean =>
  isKindPattern(pattern) && kind.toLowerCase().endsWith(pattern.slice(1).toLowerCase());

export function isSameType(a: ObjectType, b: ObjectType): boolean {
  const isSameKind = a.kind === b.kind || matchesPattern(a.kind, b.kind) || matchesPattern(b.kind, a.kind);
  return isSameKind && (a.group === undefined || b.group === undefined || a.group === b.group);
}

/** Kinds whose schemas are not packaged. */
const OTHER_SCOPES: Record<string, 'Cluster' | 'Namespaced'> = {
  PodSecurityPolicy: 'Cluster',
  'VolumeSnapshotClass.snapshot.storage.k8s.io': 'Cluster',
  'VolumeSnapshotContent.snapshot.storage.k8s.io': 'Cluster',
  'ClusterSecretStore.external-secrets.io': 'Cluster',
  'ClusterExternalSecret.external-secrets.io': 'Cluster',
  'ClusterPolicy.kyverno.io': 'Cluster',
  'ClusterTriggerAuthentication.keda.sh': 'Cluster',
  'ClusterWorkflowTemplate.argoproj.io': 'Cluster',
  'ClusterAnalysisTemplate.argoproj.io': 'Cluster',
  'ClusterImageCatalog.postgresql.cnpg.io': 'Cluster',
  'ClusterQueue.kueue.x-k8s.io': 'Cluster',
  'ResourceFlavor.kueue.x-k8s.io': 'Cluster',
  'Group.user.openshift.io': 'Cluster',
  'User.user.openshift.io': 'Cluster',
  'SecurityContextConstraints.security.openshift.io': 'Cluster',
  'ClusterClass.cluster.x-k8s.io': 'Namespaced',
  'ClusterResourceSet.addons.cluster.x-k8s.io': 'Namespaced',
};

let scopesByKind: Map<string, ObjectType[]> | undefined;

function readScopes(): Map<string, ObjectType[]> {
  const records = Object.entries(readPackaged<Record<string, KindRecord>>('schemas/kinds.json') ?? {});
  const packaged = records
    .filter(([, { plural }]) => plural !== undefined)
    .map(([id, { namespaced }]): ObjectType => {
      const [apiVersion, kind] = id.split(' ');
      return { ...typeOfResource({ apiVersion, kind }), scope: namespaced ? 'Namespaced' : 'Cluster' };
    });
  const others = Object.entries(OTHER_SCOPES).map(([type, scope]) => ({ ...parseType(type), scope }));
  return groupedBy([...packaged, ...others], ({ kind }) => kind);
}

/** By the kind's schema, or else by the files. The kind's name counts only where neither says anything. */
export function isClusterWide(type: ObjectType): boolean {
  const known = (scopesByKind ??= readScopes()).get(type.kind)?.find((other) => isSameType(other, type));
  const scope = known?.scope ?? type.scope;
  return scope === undefined ? /Cluster[A-Z]/.test(type.kind) : scope === 'Cluster';
}
