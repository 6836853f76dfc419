/** A workload with no selector gets a selector from `commonLabels`, which the old server then kept unchanged. */
import type { Cursor } from '../../cursor/cursor.js';
import { displayPath } from '../../files/paths.js';
import type { Kustomization } from '../../kustomize/settings/kustomization.js';
import { fileOf, kustomizationsAbove } from './lookup.js';

function writesSelectors({ labels }: Kustomization): boolean {
  return labels.some(({ includesSelectors, pairs }) => includesSelectors && pairs.size > 0);
}

/** Whether every build makes the selector. More labels would change the selector, which the server refuses. */
export function isSelectorBuilt(spec: Cursor): boolean {
  const file = spec.scope.holder ? undefined : fileOf(spec.scope);
  const kustomizations = file ? kustomizationsAbove(file) : [];
  const own = kustomizations.find(({ isComponent }) => !isComponent);
  if (own && writesSelectors(own)) return true;
  for (const { origin } of kustomizations.filter(writesSelectors)) {
    const message = `${displayPath(origin.file)} built the selector from its labels alone, and the selector now has the pods' labels too`;
    spec.report('migration-check', `${message}; a selector cannot change, so compare with the selector in the cluster`);
  }
  return false;
}
