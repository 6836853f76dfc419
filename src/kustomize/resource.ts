/** A resource on its way through a build. */
import { groupOf } from '../schema/resource.js';
import { BuildFailure } from './failure.js';
import { isClusterScoped } from './merge-keys.js';
import { withStringValues } from './metadata.js';
import type { Patch } from './settings/kustomization.js';
import type { Origin } from './tree/origin.js';
import { asJson } from './tree/scalars.js';
import { builtAt, builtTextAt, isEmpty, isNull, mapScalars, type BuiltMap, type BuiltValue } from './tree/tree.js';

/** The scope of a kind that kustomize knows to be cluster-wide. */
export const CLUSTER_SCOPE = '_non_namespaceable_';

export interface Identity {
  readonly kind: string;
  readonly name: string;
  /** The namespace that counts: `default` for none, and `CLUSTER_SCOPE` for a cluster-wide kind. */
  readonly scope: string;
}

export interface BuiltResource extends Identity {
  readonly root: BuiltMap;
  readonly apiVersion: string;
  readonly group: string;
  readonly version: string;
  /** Empty for none. */
  readonly namespace: string;
  /** The document, List item or generator that made the resource. */
  readonly origin: Origin;
  /** The identities that kustomize has recorded, the oldest first. References follow only these. */
  readonly history: readonly Identity[];
  readonly prefixes: readonly string[];
  readonly suffixes: readonly string[];
  readonly isGenerated: boolean;
  readonly needsHash: boolean;
  /** The `vars` that read the resource. */
  readonly varNames: readonly string[];
  /** The patches that reached the resource, in order. */
  readonly patches: readonly Patch[];
}

export const versionOf = (apiVersion: string): string => apiVersion.slice(apiVersion.indexOf('/') + 1);

type RootFields = Pick<BuiltResource, keyof Identity | 'root' | 'apiVersion' | 'group' | 'version' | 'namespace'>;

function fieldsOf(root: BuiltMap): RootFields {
  const apiVersion = builtTextAt(root, 'apiVersion');
  const kind = builtTextAt(root, 'kind');
  const name = builtTextAt(root, 'metadata', 'name');
  const namespace = builtTextAt(root, 'metadata', 'namespace');
  const scope = isClusterScoped(apiVersion, kind) ? CLUSTER_SCOPE : namespace || 'default';
  return { root, apiVersion, group: groupOf(apiVersion), version: versionOf(apiVersion), kind, name, namespace, scope };
}

export function resourceOf(root: BuiltMap): BuiltResource {
  const past = { history: [], prefixes: [], suffixes: [], varNames: [], patches: [] };
  return { ...fieldsOf(root), ...past, origin: root.origin, isGenerated: false, needsHash: false };
}

export function withRoot(resource: BuiltResource, root: BuiltMap): BuiltResource {
  return root === resource.root ? resource : { ...resource, ...fieldsOf(root) };
}

export function withIdentityRecorded(resource: BuiltResource): BuiltResource {
  const { kind, name, scope } = resource;
  // kustomize keeps the history in annotations, so those are no longer null.
  const annotations = builtAt(resource.root, 'metadata', 'annotations');
  const root = annotations && isNull(annotations) ? withStringValues(resource.root, 'annotations') : resource.root;
  return { ...resource, root, history: [...resource.history, { kind, name, scope }] };
}

/** The recorded identities, and then the present one. */
export const identitiesOf = (resource: BuiltResource): readonly Identity[] => [...resource.history, resource];

export const firstIdentityOf = (resource: BuiltResource): Identity => resource.history[0] ?? resource;

/** Two resources of one build cannot share it. */
export function keyOf({ apiVersion, kind, scope, name }: BuiltResource): string {
  return `${apiVersion} ${kind} ${scope} ${name}`;
}

/** `Deployment/web in shop`. */
export function describeBuilt({ kind, name, namespace }: Pick<BuiltResource, 'kind' | 'name' | 'namespace'>): string {
  return `${kind}/${name}${namespace ? ` in ${namespace}` : ''}`;
}

export function requireIdentity(root: BuiltValue): asserts root is BuiltMap {
  if (root.kind !== 'map') throw new BuildFailure('kustomize expects a resource here, which is a map', root.origin);
  const kind = builtTextAt(root, 'kind');
  if (!kind) throw new BuildFailure('kustomize needs a kind in every document that it lists', root.origin);
  if (kind.endsWith('List') || builtTextAt(root, 'metadata', 'name')) return;
  throw new BuildFailure(`kustomize needs metadata.name in this ${kind}`, (builtAt(root, 'metadata') ?? root).origin);
}

/** The resources among a file's documents. The items of a List come after the other documents. */
export function resourcesIn(documents: readonly BuiltValue[]): BuiltResource[] {
  const resources: BuiltResource[] = [];
  const roots = [...documents];
  for (const root of roots) {
    if (isEmpty(root)) continue;
    requireIdentity(root);
    const items = builtTextAt(root, 'kind').endsWith('List') ? builtAt(root, 'items') : undefined;
    if (!items) resources.push(resourceOf(root));
    else if (items.kind === 'list') {
      // A file that is one plain List is unpacked as it is read. Any other List goes through JSON.
      const isPlain = documents.length === 1 && /^(Resource)?List$/.test(builtTextAt(root, 'kind'));
      for (const item of (isPlain ? items : mapScalars(items, asJson)).items) roots.push(item);
    } else if (!isNull(items)) throw new BuildFailure('the items of a List have to be a list', items.origin);
  }
  return resources;
}
