/** The entries of kustomizations that name a file as a patch, a transformer or a list of replacements. */
import type { BuildFiles } from '../kustomize/files.js';
import type { Selector } from '../kustomize/selector.js';
import { inputsOf, type Input } from '../kustomize/settings/inputs.js';
import type { Kustomization } from '../kustomize/settings/kustomization.js';
import { fieldMatches, NO_ORIGIN } from '../kustomize/written.js';
import { keyText, textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import type { EntryField } from './entry-context.js';

export interface PatchFile {
  /** Real. */
  readonly path: string;
  /** When the file's entries run. A transformer runs after the renaming, as `patchesJson6902` does. */
  readonly field: EntryField;
  /** The `target` beside the file's name. */
  readonly target: Value | undefined;
}

export { NO_ORIGIN };

/** A `target`, `select` or the like in a document that is being read or edited. */
export function selectorIn(map: Value | undefined): Selector {
  const text = (key: string): string => textAt(map, key) ?? '';
  return {
    origin: NO_ORIGIN,
    group: text('group'),
    version: text('version'),
    kind: text('kind'),
    name: text('name'),
    namespace: text('namespace'),
    labelSelector: text('labelSelector'),
    annotationSelector: text('annotationSelector'),
  };
}

export function patchFilesOf(kustomization: Kustomization, files: BuildFiles): PatchFile[] {
  const { patches, plugins } = kustomization;
  const early = new Set(patches.filter(({ field }) => field !== 'patchesJson6902').map(({ path }) => path));
  const fieldOf = ({ role, entry }: Input): EntryField | undefined => {
    if (role === 'patch') return early.has(entry) ? 'patches' : 'patchesJson6902';
    if (role === 'plugin') return plugins.transformers.includes(entry) ? 'patchesJson6902' : undefined;
    // `replacements: [{path: FILE}]`, in the kustomization or in a ReplacementTransformer.
    const list = entry.origin.node?.owner?.parent?.owner?.parent?.owner;
    return list && keyText(list) === 'replacements' ? 'replacements' : undefined;
  };
  return inputsOf(kustomization, files).flatMap((input) => {
    const field = fieldOf(input);
    const target = valueAt(input.entry.origin.node?.owner?.parent, 'target');
    return field ? { path: files.loader.realPath(input.path), field, target } : [];
  });
}

/** Whether one field of a selector, such as its `kind`, matches a text. A pattern that kustomize refuses does not. */
export function matchesField(pattern: string | undefined, text: string): boolean {
  return fieldMatches(pattern, [text]);
}
