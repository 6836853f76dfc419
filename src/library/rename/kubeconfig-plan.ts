/** Plans the rename of a kubeconfig's cluster, user or context. */
import { requireForm } from '../../edit/operation-helpers/resource-parts.js';
import type { Inventory } from '../../references/inventory.js';
import { locationOf, occurrencesAt, nodeAtLocation, type NameOccurrence } from '../../references/occurrences.js';
import { KyeditError } from '../../support/errors.js';
import { choicesFor } from '../../support/messages.js';
import type { Plan, Request } from './request.js';

const USED_AT: Record<string, string> = {
  cluster: 'contexts.*.context.cluster',
  user: 'contexts.*.context.user',
  context: 'current-context',
};

/** Undefined if a resource is meant, as `Cluster` is a kind too. The targets count as one list, like `$KUBECONFIG`. */
export function planKubeconfig(
  { kubeconfigs, definitions }: Inventory,
  { kind, name, to, isOfKind }: Request,
): Plan | undefined {
  const section = kind.toLowerCase().replace(/s$/, '');
  const usedAt = Object.hasOwn(USED_AT, section) ? USED_AT[section] : undefined;
  const configs = kubeconfigs.filter(({ tree }) => tree.file.isTarget);
  if (usedAt === undefined || configs.length === 0) return undefined;
  const occurrences = (path: string): NameOccurrence[] =>
    configs.flatMap((place) => occurrencesAt(nodeAtLocation(place), path));
  const entries = occurrences(`${section}s.*.name`);
  const named = entries.filter((occurrence) => occurrence.name === name);
  if (named.length === 0) {
    if (definitions.some(({ type }) => isOfKind(type))) return undefined;
    throw new KyeditError(
      'NOT_FOUND',
      `there is no ${section} ${name}${choicesFor(
        name,
        entries.map((occurrence) => occurrence.name),
      )}`,
    );
  }
  requireForm(`the name of a ${section}`, to, (text) =>
    /^-?$|\p{Control}/u.test(text) ? 'must be some text other than "-"' : undefined,
  );
  const taken = name === to ? undefined : entries.find((occurrence) => occurrence.name === to);
  if (taken)
    throw new KyeditError(
      'CONFLICT',
      `there is a ${section} ${to} already; delete or rename it first`,
      locationOf(taken),
    );
  const uses = occurrences(usedAt).filter((occurrence) => occurrence.name === name);
  return { renamings: [...named, ...uses].map((occurrence) => ({ occurrence, to })), notes: [] };
}
