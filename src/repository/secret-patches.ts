/** Whether a patch file is for Secrets. Its `target` says so, and its own `kind` may be anything. */
import { textAt, valueAt } from '../yaml/lookup.js';
import { buildOf } from './contents.js';
import type { Repository } from './repository.js';
import { fits, isTarget } from './targets.js';

export function patchesSecret(repository: Repository, path: string): boolean {
  const kustomizations = repository.listingsOf(path).flatMap(({ by, use }) => (use === 'patch' ? by : []));
  return kustomizations.some((by) =>
    by.references.some((reference) => {
      const target = reference.path === path ? valueAt(reference.node.owner?.parent, 'target') : undefined;
      if (!target) return false;
      const kind = textAt(target, 'kind');
      if (kind) return fits(kind, ['Secret']);
      return buildOf(repository, by).resources.some(
        (built) => built.resource.kind === 'Secret' && isTarget(target, built),
      );
    }),
  );
}
