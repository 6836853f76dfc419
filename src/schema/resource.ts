import { textAt, valueAt } from '../yaml/lookup.js';
import { positionOf, type Entry, type Node } from '../yaml/nodes.js';
import type { Document } from '../yaml/source.js';

export const KUSTOMIZE_GROUP = 'kustomize.config.k8s.io';
export const LAST_APPLIED = 'kubectl.kubernetes.io/last-applied-configuration';

/** A document, or an item of a `kind: List`. Values files and the like have no kind. */
export interface Resource {
  document: Document;
  entry: Entry;
  apiVersion: string | undefined;
  kind: string | undefined;
  name: string | undefined;
  namespace: string | undefined;
}

/** A resource that says what it is. */
export interface TypedResource extends Resource {
  apiVersion: string;
  kind: string;
}

export function isTyped(resource: Resource): resource is TypedResource {
  return resource.apiVersion !== undefined && resource.kind !== undefined;
}

export function resourceAt(document: Document, entry: Entry): Resource {
  const node = entry.value;
  const metadata = valueAt(node, 'metadata');
  return {
    document,
    entry,
    apiVersion: textAt(node, 'apiVersion'),
    kind: textAt(node, 'kind'),
    name: textAt(metadata, 'name'),
    namespace: textAt(metadata, 'namespace'),
  };
}

/** The entries of `items`, if this is a List, or a list of one kind such as RoleList. */
export function listItems({ kind, entry }: Resource): Entry[] | undefined {
  const items = kind?.endsWith('List') ? valueAt(entry.value, 'items') : undefined;
  return items?.kind === 'seq' ? items.entries : undefined;
}

/** An item of a RoleList or the like may leave out `apiVersion` and `kind`, and takes them from the list. */
export function itemResource(list: Resource, entry: Entry): Resource {
  const item = resourceAt(list.document, entry);
  if (list.kind === 'List' || item.kind !== undefined) return item;
  return { ...item, apiVersion: list.apiVersion, kind: list.kind?.slice(0, -'List'.length) };
}

/** The items of a large List are read for their names, and stay text. */
export function resourcesOf(document: Document): Resource[] {
  const whole = resourceAt(document, document.holder);
  return listItems(whole)?.map((entry) => ({ ...itemResource(whole, transientEntry(entry)), entry })) ?? [whole];
}

/** For reading only: one resource at a time, so that a large List is never in memory as a whole tree. */
export function* transientResourcesOf(document: Document): Generator<Resource> {
  const whole = resourceAt(document, document.holder);
  const items = listItems(whole);
  if (!items) yield whole;
  for (const entry of items ?? []) yield itemResource(whole, transientEntry(entry));
}

/** The entry, with a lazy value read for one use only. */
export function transientEntry(entry: Entry): Entry {
  const value = entry.value.kind === 'map' ? entry.value.transient?.() : undefined;
  return value && value !== entry.value ? { ...entry, value } : entry;
}

/** The position of an item in its List, even if its document is a window on a part of that. */
export function itemPosition({ document, entry }: Resource): number | undefined {
  return entry.parent && (document.window?.firstItem ?? 0) + positionOf(entry.parent.entries, entry);
}

/** `Deployment/web`; for what has no kind, `document 2`. */
export function describeResource({ kind, name, document }: Resource): string {
  if (kind === undefined) return `document ${document.index}`;
  return name === undefined ? kind : `${kind}/${name}`;
}

export function groupOf(apiVersion: string | undefined): string {
  return apiVersion?.includes('/') ? apiVersion.slice(0, apiVersion.indexOf('/')) : '';
}

export function isStable(apiVersion: string): boolean {
  return /(^|\/)v\d+$/.test(apiVersion);
}

export function isCrd({ apiVersion, kind }: Pick<Resource, 'apiVersion' | 'kind'>): boolean {
  return kind === 'CustomResourceDefinition' && groupOf(apiVersion) === 'apiextensions.k8s.io';
}

/** kubectl does not insist on `kind: Config`. */
export function isKubeconfig(root: Node): boolean {
  const kind = textAt(root, 'kind');
  if (kind !== undefined) return kind === 'Config' && (textAt(root, 'apiVersion') ?? 'v1') === 'v1';
  if (valueAt(root, 'current-context')) return true;
  return ['user', 'cluster', 'context'].some((part) => {
    const list = valueAt(root, `${part}s`);
    return list?.kind === 'seq' && list.entries.some((entry) => valueAt(entry.value, part)?.kind === 'map');
  });
}

/** Flux's test for a SOPS file. */
export function isEncrypted(root: Node): boolean {
  return valueAt(root, 'sops', 'mac') !== undefined;
}

/** For `needsOneOf`: the operation is for resources alone. */
export const A_RESOURCE = ['kind'];
