/** Migrates one resource: its shape, its version and its references, all of them or none. */
import { Cursor, type ExistingCursor } from '../cursor/cursor.js';
import { nestedCandidates } from '../cursor/nested-resources.js';
import type { Catalog } from '../schema/catalog.js';
import { holdsInlinePatch } from '../schema/nested.js';
import { describeLoss, oldVersionOf, successorOf, type OldVersion } from '../schema/old-versions.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import {
  describeResource,
  groupOf,
  isStable,
  itemResource,
  listItems,
  resourceAt,
  type Resource,
} from '../schema/resource.js';
import { isBuiltIn } from '../validate/identity.js';
import { stringNode } from '../yaml/data.js';
import { ownEntries, textAt, valueAt } from '../yaml/lookup.js';
import { hasAction } from '../yaml/template/actions.js';
import { EVERY_RESOURCE, SHAPE_CHANGES } from './changes/index.js';
import { followInBuilds } from './follow/index.js';
import { warnOfPatchesLeftBehind } from './follow/left-behind.js';
import { requireResourceMoves } from './follow/merge-patch.js';
import { migrateKustomization } from './kustomize/index.js';
import { attempt, needsPerson } from './manual-step.js';
import { noteSchemaComments } from './schema-comment.js';

/** Schemas are off, as a resource matches neither version halfway. What an alias shares is migrated once, at its anchor. */
function rootOf({ scope }: Cursor, resource: Resource = scope.resource): ExistingCursor {
  const current = { ...resource, apiVersion: textAt(resource.entry.value, 'apiVersion') ?? resource.apiVersion };
  const aliases = scope.aliases ?? 'follow';
  return Cursor.root({ ...scope, resource: current, catalog: undefined, patchGuard: undefined, aliases });
}

function isPatch({ scope: { resource, holder, file }, value }: Cursor): boolean {
  if (holdsInlinePatch(holder?.entry ?? resource.entry) || valueAt(value, '$patch')) return true;
  return !holder && file?.isPatch() === true;
}

/** Whether a chart chooses among several versions by the cluster. The chart is out of date only if no branch has the successor. */
function selectsVersionByBranch({ value, scope }: Cursor, { successor }: OldVersion): boolean {
  const { document } = scope.draft;
  const [first, ...others] = document.template && value?.kind === 'map' ? ownEntries(value, 'apiVersion') : [];
  if (!first || others.length === 0) return false;
  if ([first, ...others].some((entry) => textAt(entry.value) === successor)) return true;
  throw document.error(
    'NEEDS_PERSON',
    'the branches choose among old versions; keep one branch, and migrate again',
    first,
  );
}

function changeVersion(root: Cursor): void {
  const { apiVersion, kind } = root.scope.resource;
  const old = oldVersionOf(apiVersion, kind);
  if (!old || old.isDue || selectsVersionByBranch(root, old)) return;
  const field = root.key('apiVersion');
  if (!old.successor) throw needsPerson(field, describeLoss(old));
  if (isPatch(root)) requireResourceMoves(root, old.successor);
  else warnOfPatchesLeftBehind(root);
  SHAPE_CHANGES[`${groupOf(old.successor)} ${kind}`]?.(root, { from: old.apiVersion, isPartial: isPatch(root) });
  if (field.exists()) field.set(stringNode(old.successor));
  noteSchemaComments(root, old.apiVersion, old.successor);
}

/** Sorts `v1alpha2` before `v1beta1`, and that before `v1` and `v2alpha1`. */
function compareVersions(first: string, second: string): number {
  const sortKey = (apiVersion: string): string => (isStable(apiVersion) ? `${apiVersion}stable` : apiVersion);
  return sortKey(first).localeCompare(sortKey(second), 'en', { numeric: true });
}

/** The newest version of a project's kind, if `apiVersion` is older. A version that is newer than the catalog has none. */
function laterVersion(catalog: Catalog, apiVersion: string, kind: string): string | undefined {
  const versions = catalog.kinds().flatMap(([id, { schema }]) => {
    const [version = '', name] = id.split(' ');
    return name === kind && typeof schema === 'string' && groupOf(version) === groupOf(apiVersion) ? version : [];
  });
  const newest = versions.sort(compareVersions).at(-1);
  return newest !== undefined && compareVersions(apiVersion, newest) < 0 ? newest : undefined;
}

/** An alpha or beta of a packaged group that the table lacks is too old or too rare for the table, and must not count as current. */
function requireServed(root: Cursor): void {
  const { catalog, resource } = root.scope;
  const { apiVersion, kind } = resource;
  if (!catalog || !apiVersion || !kind || isStable(apiVersion) || oldVersionOf(apiVersion, kind)) return;
  if (listItems(resource) || hasAction(apiVersion + kind) || hasPlaceholder(apiVersion + kind)) return;
  const isOfKubernetes = isBuiltIn(catalog, apiVersion);
  const later = isOfKubernetes ? undefined : laterVersion(catalog, apiVersion, kind);
  if ((!isOfKubernetes && !later) || catalog.record(apiVersion, kind)) return;
  throw needsPerson(
    root.key('apiVersion'),
    later
      ? `${apiVersion} no longer has ${kind}, and no conversion is known; rewrite the resource for ${later}`
      : `Kubernetes has no ${kind} in ${apiVersion}, and no conversion is known; rewrite the resource`,
  );
}

function migrateOrThrow(root: Cursor): void {
  changeVersion(root);
  for (const step of EVERY_RESOURCE) step(root);
  followInBuilds(root);
}

/** Returns false if the resource needs a person, and so is unchanged. */
export function migrateResource(given: Cursor): boolean {
  const root = rootOf(given);
  return attempt(root, describeResource(root.scope.resource), () => {
    if (!isPatch(root)) requireServed(given);
    migrateOrThrow(root);
  });
}

export const successorOfList = ({ apiVersion, kind }: Resource): string | undefined =>
  successorOf(apiVersion, kind?.replace(/List$/, ''));

/** The DeploymentList or the like that the resource is an item of, if its version is old. */
function oldListAround({ scope: { resource } }: Cursor): Resource | undefined {
  const holder = resource.entry.parent?.owner?.parent?.owner;
  const list = holder && resourceAt(resource.document, holder);
  return list && listItems(list) && successorOfList(list) ? list : undefined;
}

/** The items take their version from the List, so all migrate together. */
function migrateList(item: Cursor, list: Resource): void {
  const root = rootOf(item, list);
  const successor = successorOfList(list);
  attempt(root, describeResource(list), () => {
    for (const entry of listItems(list) ?? []) migrateOrThrow(rootOf(item, itemResource(list, entry)));
    if (successor) root.key('apiVersion').set(stringNode(successor));
  });
}

const triedLists = new WeakSet<object>();

/** The resource, and the resources nested in its maps or strings, such as a chart's `extraObjects`. */
export function migrateWithNested(given: Cursor): void {
  const { entry } = given.scope.resource;
  if (entry.parent && triedLists.has(entry.parent)) return;
  const list = oldListAround(given);
  if (list && entry.parent) {
    triedLists.add(entry.parent);
    return migrateList(given, list);
  }
  if (!migrateResource(given)) return;
  const root = rootOf(given);
  const reader = Cursor.root({ ...root.scope, closers: undefined, isQuery: true });
  for (const nested of [...nestedCandidates(reader, (text) => !/alpha|beta|fluxcd/.test(text))]) {
    // The outer attempt writes back the strings that were opened on the way.
    attempt(root, describeResource(nested.resource), () => migrateResource(nested.open(root)));
  }
  migrateKustomization(root);
}
