/** The last two choices: add to the patch that the resource has in the overlay, or make a patch and list it. */
import type { Cursor } from '../../cursor/cursor.js';
import { resolveIn } from '../../files/paths.js';
import { bodyOfPatch, type PatchBody } from '../../kustomize/patches/load.js';
import { CLUSTER_SCOPE, type BuiltResource, type Identity } from '../../kustomize/resource.js';
import { matchesPatchIdentity } from '../../kustomize/selector.js';
import type { Patch } from '../../kustomize/settings/kustomization.js';
import type { Origin } from '../../kustomize/tree/origin.js';
import { fromData, listNode, sameData, Verbatim, type Data } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import { makeScalar, type Value } from '../../yaml/nodes.js';
import type { Difference } from './differences.js';
import { PatchHabit } from './habits.js';
import { identitiesToName } from './identities.js';
import { operationsOf } from './json-patch.js';
import { addToMergePatch, mergeChangeOf, newMergePatch } from './merge-patch.js';
import { isOwn, type Attempt, type Overlay } from './rewrite.js';

export interface OwnPatch {
  readonly type: PatchBody['type'];
  /** The document of a merge patch, or the list of a JSON patch. */
  readonly origin: Origin;
}

/** The overlay's patches that reach this resource and no other, the last first. */
export function patchesOnlyFor(resource: BuiltResource, overlay: Overlay): OwnPatch[] {
  const { build, builder } = overlay;
  const { files } = builder;
  const isOnlyForIt = (patch: Patch): boolean =>
    !patch.target || !build.resources.some((other) => other !== resource && other.patches.includes(patch));
  return build.trace.own.kustomizations
    .flatMap(({ patches, folder }) =>
      patches
        .filter((patch) => resource.patches.includes(patch) && isOnlyForIt(patch))
        .flatMap((patch): OwnPatch[] => {
          const body = bodyOfPatch(
            patch,
            files,
            patch.path && files.loader.realPath(resolveIn(folder, patch.path.text)),
          );
          if (body.type === 'json') return [{ type: 'json', origin: body.operations.origin }];
          const documents = body.documents.filter(
            (document) => patch.target ?? matchesPatchIdentity(document, resource),
          );
          return documents.map(({ origin }) => ({ type: 'merge', origin }));
        }),
    )
    .filter(({ origin }) => isOwn(origin, overlay))
    .reverse();
}

/** A test that the patch has already is not repeated, unless an operation since may have shifted its list. */
function addOperations(list: Cursor, operations: readonly Value[]): void {
  const written = list.children().map(({ value }) => value);
  for (const operation of operations) {
    const at = written.findLastIndex((other) => sameData(other, operation));
    const shifts = (other: Value): boolean => {
      const listPath = /^(.*\/)\d+$/.exec(textAt(other, 'path') ?? '')?.[1];
      return (
        textAt(other, 'op') !== 'test' && listPath !== undefined && textAt(operation, 'path')!.startsWith(listPath)
      );
    };
    if (textAt(operation, 'op') !== 'test' || at < 0 || written.slice(at).some(shifts)) list.append().set(operation);
  }
}

export function* joiningPatch(difference: Difference, overlay: Overlay): Generator<Attempt> {
  const patches = patchesOnlyFor(difference.resource, overlay);
  const change = mergeChangeOf(difference, overlay);
  for (const { type, origin } of patches) {
    if (type === 'merge' && change) yield (rewrite) => rewrite.at(origin, (root) => addToMergePatch(root, change));
  }
  for (const { type, origin } of patches) {
    if (type === 'json') yield (rewrite) => rewrite.at(origin, (list) => addOperations(list, operationsOf(difference)));
  }
}

function listing(patch: Value, identity: Identity, target: Data | undefined, habit: PatchHabit): Attempt {
  return (rewrite) => {
    const { folder, origin } = rewrite.overlay.build.kustomization;
    const path = habit.pathFor(identity);
    const text = habit.print(patch, path !== undefined);
    const inline = new Verbatim(makeScalar(text, 'auto'));
    const field = target ? 'patches' : habit.mergePatchField;
    if (path !== undefined)
      rewrite.texts.set(rewrite.overlay.builder.files.loader.realPath(resolveIn(folder, path)), text);
    const entry =
      field !== 'patches' ? (path ?? inline) : path === undefined ? { target, patch: inline } : { path, target };
    rewrite.at(origin, (root) => root.key(field).append().set(fromData(entry)));
  };
}

export function* makingPatch(difference: Difference, overlay: Overlay): Generator<Attempt> {
  const { resource, path } = difference;
  const habit = new PatchHabit(overlay);
  const identities = identitiesToName(resource);
  const namespaceOf = ({ scope }: Identity): string | undefined =>
    scope === 'default' || scope === CLUSTER_SCOPE ? undefined : scope;
  const change = mergeChangeOf(difference, overlay);
  for (const identity of change ? identities : []) {
    const { kind, name } = identity;
    const header = { apiVersion: resource.apiVersion, kind, metadata: { name, namespace: namespaceOf(identity) } };
    yield listing(newMergePatch(header, change!), identity, undefined, habit);
  }
  if (path.length === 0) return;
  for (const isQualified of [false, true]) {
    for (const identity of identities) {
      const namespace = identity.scope === CLUSTER_SCOPE ? undefined : identity.scope;
      const qualifiers = isQualified ? { namespace, ...(resource.group && { group: resource.group }) } : {};
      const target = { kind: resource.kind, name: identity.name, ...qualifiers } as Data;
      yield listing(listNode(operationsOf(difference)), identity, target, habit);
    }
  }
}
