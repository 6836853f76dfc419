/** Applies one entry of `patches`, `patchesStrategicMerge` or `patchesJson6902`. */
import { didYouMean } from '../../support/messages.js';
import { BuildFailure } from '../failure.js';
import { BUILT_IN_SCHEMAS } from '../merge-keys.js';
import { withStringValues } from '../metadata.js';
import type { Slot } from '../resource-set.js';
import { describeBuilt, identitiesOf, withIdentityRecorded, withRoot, type BuiltResource } from '../resource.js';
import { candidatesFor, describeSelector, isPatchTarget, matchesPatchIdentity, type Selector } from '../selector.js';
import type { Patch } from '../settings/kustomization.js';
import {
  builtAt,
  builtMap,
  builtTextAt,
  isNull,
  updateAt,
  withMember,
  withoutMember,
  type BuiltList,
  type BuiltMap,
  type BuiltValue,
} from '../tree/tree.js';
import type { Workspace } from '../workspace.js';
import { applyJsonPatch } from './json-patch.js';
import { bodyOfPatch, type PatchBody } from './load.js';
import { StrategicMerge } from './strategic-merge.js';

function targetsOf(target: Selector, workspace: Workspace): Slot[] {
  const slots = candidatesFor(target, workspace.resources).filter(({ resource }) => isPatchTarget(target, resource));
  workspace.recordMatch('patch', target.origin, describeSelector(target), slots);
  return slots;
}

function hintFor(document: BuiltResource, workspace: Workspace): string {
  const ofKind = workspace.resources.resources().filter(({ kind }) => kind === document.kind);
  const namesake = ofKind.find((other) => identitiesOf(other).some(({ name }) => name === document.name));
  if (!namesake)
    return didYouMean(
      document.name,
      ofKind.flatMap(identitiesOf).map(({ name }) => name),
    );
  if (namesake.apiVersion !== document.apiVersion) return `; the build has it as ${namesake.apiVersion}`;
  return namesake.namespace ? `; the build has it in ${namesake.namespace}` : '; the build has it with no namespace';
}

/** The one resource that a patch with no target is for. */
function resourceNamedBy(document: BuiltResource, workspace: Workspace): Slot[] {
  const slots = workspace.resources
    .named(document.name)
    .filter(({ resource }) => matchesPatchIdentity(document, resource));
  const { origin } = builtAt(document.root, 'metadata', 'name') ?? document;
  const name = describeBuilt(document);
  if (slots.length > 1)
    throw new BuildFailure(`this patch matches ${slots.length} resources that are or were ${name}`, origin);
  if (slots.length === 0 && !workspace.isIncomplete) {
    workspace.failIfComplete(
      `this patch is for ${name}, which is not in the build${hintFor(document, workspace)}`,
      origin,
    );
  }
  return slots;
}

/** A patch cannot change the fields that say what it is for, unless its options allow that. */
function withoutIdentity({ root }: BuiltResource, patch: Patch): BuiltMap {
  const metadata = builtAt(root, 'metadata');
  let body = withoutMember(root, 'apiVersion');
  if (!patch.allowsKindChange) body = withoutMember(body, 'kind');
  if (metadata?.kind !== 'map') return body;
  const rest = withoutMember(metadata, 'namespace');
  return withMember(body, 'metadata', patch.allowsNameChange ? rest : withoutMember(rest, 'name'));
}

/** Puts back what `$patch: replace` took away. */
function withIdentityOf(old: BuiltMap, root: BuiltMap): BuiltMap {
  const paths = [['apiVersion'], ['kind'], ['metadata', 'name'], ['metadata', 'namespace']];
  return paths.reduce((tree, path) => {
    const value = builtAt(old, ...path);
    return value && !builtAt(tree, ...path) ? updateAt(tree, path, value.origin, () => value) : tree;
  }, root);
}

/** kustomize keeps a resource's history in its annotations, so a patch that replaces those erases the history. */
function erasesHistory(body: BuiltMap): boolean {
  const annotations = builtAt(body, 'metadata', 'annotations');
  const isReplaced = (map: BuiltValue | undefined): boolean => /^(replace|delete)$/.test(builtTextAt(map, '$patch'));
  if (isReplaced(body)) return false;
  return (
    (annotations !== undefined && isNull(annotations)) || [builtAt(body, 'metadata'), annotations].some(isReplaced)
  );
}

function mergeInto(slot: Slot, body: BuiltMap, patch: Patch, workspace: Workspace): void {
  const { resources, schemas = BUILT_IN_SCHEMAS, trace } = workspace;
  let { resource } = slot;
  if (patch.allowsNameChange || patch.allowsKindChange) resource = withIdentityRecorded(resource);
  const merged = new StrategicMerge(schemas, body.origin).apply(resource.root, body);
  workspace.loadsBuiltInSchemas = true;
  if (!merged) {
    trace.own.removals.push({ resource, origin: builtAt(body, '$patch')!.origin });
    resources.remove(slot);
    return;
  }
  if (erasesHistory(body)) resource = { ...resource, history: [], prefixes: [], suffixes: [], needsHash: false };
  const root = withIdentityOf(resource.root, merged);
  resources.put(slot, { ...withRoot(resource, root), patches: [...resource.patches, patch] });
}

function applyMergePatch(documents: readonly BuiltResource[], patch: Patch, workspace: Workspace): void {
  if (patch.field === 'patchesJson6902') {
    throw new BuildFailure(
      'patchesJson6902 takes a list of operations; list a merge patch under patches',
      patch.origin,
    );
  }
  if (patch.target && documents.length > 1) {
    throw new BuildFailure('a patch with a target may hold only one document', documents[1]!.origin);
  }
  for (const document of documents) {
    let body = withoutIdentity(document, patch);
    if (patch.target || patch.field === 'patchesStrategicMerge') {
      body = withStringValues(withStringValues(body, 'labels'), 'annotations');
    }
    const slots = patch.target ? targetsOf(patch.target, workspace) : resourceNamedBy(document, workspace);
    for (const slot of slots) mergeInto(slot, body, patch, workspace);
    if (patch.target || patch.field === 'patchesStrategicMerge') workspace.resources.requireDistinct(patch.origin);
  }
}

function applyOperations(operations: BuiltList, patch: Patch, workspace: Workspace): void {
  if (patch.field === 'patchesStrategicMerge') {
    throw new BuildFailure(
      'patchesStrategicMerge takes no JSON patch; list it under patches, with a target',
      patch.origin,
    );
  }
  if (!patch.target) throw new BuildFailure('a JSON patch needs a target', patch.origin);
  if (patch.field === 'patchesJson6902' && !patch.target.name) {
    throw new BuildFailure('a target under patchesJson6902 needs a name', patch.target.origin);
  }
  for (const slot of targetsOf(patch.target, workspace)) {
    const resource = patch.field === 'patches' ? withIdentityRecorded(slot.resource) : slot.resource;
    let { root } = resource;
    // The annotations in which kustomize keeps its records are there for the patch to add to.
    if ((resource.history.length > 0 || resource.isGenerated) && isNull(builtAt(root, 'metadata', 'annotations'))) {
      root = updateAt(root, ['metadata', 'annotations'], operations.origin, () => builtMap(operations.origin));
    }
    try {
      root = applyJsonPatch(root, operations, (use) => workspace.trace.own.indexUses.push({ ...use, resource }));
    } catch (error) {
      if (!(error instanceof BuildFailure)) throw error;
      // A plugin or a remote component may have added what the patch needs.
      if (workspace.mayHaveUnknownChanges) continue;
      throw new BuildFailure(`${error.message} in ${describeBuilt(resource)}`, error.origin);
    }
    root = withStringValues(root, 'annotations');
    workspace.resources.put(slot, { ...withRoot(resource, root), patches: [...resource.patches, patch] });
  }
}

/** Undefined for a remote patch. */
function bodyOf(patch: Patch, folder: string, workspace: Workspace): PatchBody | undefined {
  const hasInline = Boolean(patch.inline?.text.trim());
  if (hasInline === Boolean(patch.path)) throw new BuildFailure('a patch needs either path or patch', patch.origin);
  const path = patch.path && workspace.locateFile(folder, patch.path);
  if (patch.path && path === undefined) {
    workspace.mayHaveUnknownChanges = true;
    return undefined;
  }
  return bodyOfPatch(patch, workspace.files, path);
}

function applyBody(body: PatchBody | undefined, patch: Patch, workspace: Workspace): void {
  if (body?.type === 'json') applyOperations(body.operations, patch, workspace);
  else if (body) applyMergePatch(body.documents, patch, workspace);
}

/** Paths start at `folder`. */
export function applyPatch(patch: Patch, folder: string, workspace: Workspace): void {
  applyBody(bodyOf(patch, folder, workspace), patch, workspace);
}

/** The entries of one `patchesStrategicMerge`, which may not all be empty. */
export function applyMergePatches(patches: readonly Patch[], folder: string, workspace: Workspace): void {
  let empty = 0;
  for (const patch of patches) {
    workspace.attempt(() => {
      const body = bodyOf(patch, folder, workspace);
      if (body?.type === 'merge' && body.documents.length === 0 && ++empty === patches.length) {
        throw new BuildFailure('kustomize refuses a patchesStrategicMerge that holds no patch', patch.origin);
      }
      applyBody(body, patch, workspace);
    });
  }
}
