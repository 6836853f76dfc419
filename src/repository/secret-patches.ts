/** Whether a patch file is for Secrets. Its `target` says so, and its own `kind` may be anything. */
import { entryContextOf } from './entry-context.js';
import { matchesField, patchFilesOf, selectorIn } from './patch-files.js';
import type { Repository } from './repository.js';

export function patchesSecret(repository: Repository, path: string): boolean {
  const folders = repository
    .entriesNaming(path)
    .flatMap(({ kustomization, use }) => (use === 'patch' ? kustomization.folder : []));
  return folders.some((folder) => {
    const { files } = repository.builder;
    const kustomization = files.kustomizationIn(files.loader.realPath(folder));
    if (!kustomization) return false;
    return patchFilesOf(kustomization, files).some(({ path: patch, target }) => {
      if (!target || patch !== files.loader.realPath(path)) return false;
      const selector = selectorIn(target);
      if (selector.kind) return matchesField(selector.kind, 'Secret');
      // The widest match, since a secret that is hidden in vain does no harm.
      const matches = entryContextOf(repository, kustomization).matching('replacements', selector);
      return matches.some(({ kind }) => kind === 'Secret');
    });
  });
}
