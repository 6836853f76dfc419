/** The model's readers and its selector, for what is written in a document and has not been built. */
import { dirname } from 'node:path';
import { groupOf, KUSTOMIZE_GROUP, type Resource } from '../schema/resource.js';
import { KyeditError } from '../support/errors.js';
import { valueAt } from '../yaml/lookup.js';
import type { Node } from '../yaml/nodes.js';
import type { Document } from '../yaml/source.js';
import { BuildFailure } from './failure.js';
import { CLUSTER_SCOPE, resourceOf, type BuiltResource } from './resource.js';
import { isPatchTarget, matchesPatchIdentity, patternTest, type Selector } from './selector.js';
import type { Generator, Kustomization, Patch } from './settings/kustomization.js';
import { mergePatchOf, readKustomization } from './settings/read.js';
import { originInFile } from './tree/origin.js';
import { readNode } from './tree/read.js';
import { builtMap, builtScalar, type BuiltValue } from './tree/tree.js';

/** For a value whose place is never shown. */
export const NO_ORIGIN = originInFile('', 'setting', {});

/** An empty map if the node cannot be read. `file` is absolute, and matters only where paths are followed. */
export function treeOfNode(node: Node, document: Document, file: string = ''): BuiltValue {
  try {
    return readNode({ file, source: document.source }, document, node, 'setting', 'kubernetes');
  } catch (error) {
    if (!(error instanceof KyeditError || error instanceof BuildFailure)) throw error;
    return builtMap({ ...NO_ORIGIN, file, document, node });
  }
}

/** Before kustomize 5, an item of `patches` could be a plain string. */
function withOldForm(patch: Patch): Patch {
  const { origin } = patch;
  return origin.node?.kind === 'scalar' ? mergePatchOf(builtScalar(origin.node.text, 'string', origin)) : patch;
}

/** All that can be read of a kustomization, even if kustomize would refuse it. */
export function writtenKustomization(root: BuiltValue): Kustomization {
  const kustomization = readKustomization(root, false);
  return { ...kustomization, folder: dirname(root.origin.file), patches: kustomization.patches.map(withOldForm) };
}

/** None unless the document may be a kustomization, which does without `apiVersion`. */
export function generatorsIn({ apiVersion, entry, document }: Resource): readonly Generator[] {
  if ((apiVersion !== undefined && groupOf(apiVersion) !== KUSTOMIZE_GROUP) || !/generator/i.test(document.text))
    return [];
  return writtenKustomization(treeOfNode(entry.value, document)).generators;
}

/** The names and namespaces that builds may give a resource, beside those that it is written with. */
export interface Aliases {
  readonly names?: readonly string[];
  readonly namespaces?: readonly string[];
}

/** The type and metadata of a written resource, once for each name and namespace that it may have. */
export function formsOf(resource: Resource, { names = [], namespaces = [] }: Aliases = {}): BuiltResource[] {
  const members = new Map<string, BuiltValue>();
  for (const key of ['apiVersion', 'kind'] as const)
    members.set(key, builtScalar(resource[key] ?? '', 'string', NO_ORIGIN));
  const metadata = valueAt(resource.entry.value, 'metadata');
  if (metadata) members.set('metadata', treeOfNode(metadata, resource.document));
  const written = resourceOf(builtMap(NO_ORIGIN, members));
  const scopes = written.scope === CLUSTER_SCOPE ? [CLUSTER_SCOPE] : [...new Set([written.scope, ...namespaces])];
  return [...new Set([resource.name ?? '', ...names])].flatMap((name) =>
    scopes.map((scope) => ({ ...written, name, scope })),
  );
}

/** A pattern or a label selector that kustomize refuses matches nothing. */
function unlessRefused(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof BuildFailure) return false;
    throw error;
  }
}

export function targetsAny(target: Selector, forms: readonly BuiltResource[]): boolean {
  return unlessRefused(() => forms.some((form) => isPatchTarget(target, form)));
}

/** For a patch with no target. Where either side has no namespace, a build may give it the other side's. */
export function patchesAny(patch: BuiltValue, forms: readonly BuiltResource[]): boolean {
  if (patch.kind !== 'map') return false;
  const own = resourceOf(patch);
  return forms.some((form) =>
    matchesPatchIdentity(own.namespace && form.namespace ? own : { ...own, scope: form.scope }, form),
  );
}

/** Whether one field of a target matches one of the texts. An empty field matches anything. */
export function fieldMatches(pattern: string | undefined, texts: readonly string[]): boolean {
  if (!pattern || texts.includes(pattern)) return true;
  return !/^[\w-]+$/.test(pattern) && unlessRefused(() => texts.some(patternTest(pattern, NO_ORIGIN, '^(?:', ')$')));
}
