/** The steps that run once, at the top of a build. So no patch ever sees a hash or a followed name. */
import { relative, sep } from 'node:path';
import { addHashes } from '../generators/hash.js';
import { withMetadata, withStringValues } from '../metadata.js';
import { requireIdentity, withRoot, type BuiltResource } from '../resource.js';
import type { Kustomization } from '../settings/kustomization.js';
import { writtenBy } from '../tree/origin.js';
import { requirePrintable } from '../tree/printable.js';
import {
  builtAt,
  builtMap,
  builtTextAt,
  withMember,
  withoutMember,
  type BuiltMap,
  type BuiltScalar,
} from '../tree/tree.js';
import type { Workspace } from '../workspace.js';
import { followNames } from './name-references.js';
import { inOutputOrder } from './order.js';
import { expandVars } from './vars.js';

/** The version of kustomize that the model follows. */
export const KUSTOMIZE_VERSION = '5.8.1';
export const LOCAL_CONFIG = 'config.kubernetes.io/local-config';

/** The annotations that kustomize takes for its own, and leaves out of the output. */
const INTERNAL_ANNOTATION =
  /^(config\.kubernetes\.io\/(path|index|origin)|config\.k8s\.io\/id|internal\.config\.kubernetes\.io\/(path|index|id|seqindent)|alpha\.config\.kubernetes\.io\/transformations)$/;

function withOutputAnnotations(root: BuiltMap): BuiltMap {
  // Only a List with no items can lack metadata.
  if (!builtAt(root, 'metadata')) return withMember(root, 'metadata', builtMap(root.origin));
  const annotations = builtAt(root, 'metadata', 'annotations');
  if (annotations?.kind === 'map') {
    const internal = [...annotations.members.keys()].filter((key) => INTERNAL_ANNOTATION.test(key));
    const kept = internal.reduce((map, key) => withoutMember(map, key), annotations);
    root = withMember(root, 'metadata', withMember(builtAt(root, 'metadata') as BuiltMap, 'annotations', kept));
  }
  return withStringValues(root, 'annotations');
}

function originAnnotation({ origin, isGenerated, kind }: BuiltResource, folder: string): string {
  const path = relative(folder, origin.file).replaceAll(sep, '/');
  if (!isGenerated) return `path: ${path}\n`;
  return `configuredIn: ${path}\nconfiguredBy:\n  apiVersion: builtin\n  kind: ${kind}Generator\n`;
}

function addBuildMetadata({ text, origin: written }: BuiltScalar, folder: string, workspace: Workspace): void {
  const origin = writtenBy('setting', written);
  const set = (keys: string[], valueOf: (resource: BuiltResource) => string): void =>
    workspace.resources.update((resource) =>
      withRoot(resource, withMetadata(resource.root, keys, valueOf(resource), origin)),
    );
  if (text === 'managedByLabel')
    set(['labels', 'app.kubernetes.io/managed-by'], () => `kustomize-v${KUSTOMIZE_VERSION}`);
  if (text === 'originAnnotations')
    set(['annotations', 'config.kubernetes.io/origin'], (it) => originAnnotation(it, folder));
  if (text === 'transformerAnnotations')
    workspace.addUnknown('plugin', 'the annotations of transformerAnnotations', origin);
}

/** Flux leaves the order of gathering, unless `sortOptions` asks for another. */
export function finish(top: Kustomization, workspace: Workspace, sortsByDefault: boolean): BuiltResource[] {
  const { resources, trace } = workspace;
  addHashes(resources);
  followNames(workspace);
  workspace.attempt(() => expandVars(workspace));
  for (const slot of resources.all()) {
    const { resource } = slot;
    workspace.attempt(() => requireIdentity(resource.root));
    const local = builtAt(resource.root, 'metadata', 'annotations', LOCAL_CONFIG);
    if (local && builtTextAt(local) !== 'false') {
      trace.own.removals.push({ resource, origin: local.origin });
      resources.remove(slot);
    } else {
      resources.put(slot, withRoot(resource, withOutputAnnotations(resource.root)));
      workspace.attempt(() => requirePrintable(slot.resource.root));
    }
  }
  for (const option of top.buildMetadata) addBuildMetadata(option, top.folder, workspace);
  workspace.attempt(() => resources.requireDistinct(top.origin));
  let output = resources.resources();
  if (sortsByDefault || top.sortOptions) workspace.attempt(() => (output = inOutputOrder(output, top.sortOptions)));
  return output;
}
