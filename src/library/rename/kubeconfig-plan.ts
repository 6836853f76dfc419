/** Plans the rename of a kubeconfig's cluster, user or context. */
import { requireForm } from '../../edit/operation-helpers/resource-parts.js';
import type { Inventory } from '../../references/inventory.js';
import { locationOf, sitesAt, spotAt, type Site } from '../../references/occurrences.js';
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
  const sites = (path: string): Site[] => configs.flatMap((place) => sitesAt(spotAt(place), path));
  const entries = sites(`${section}s.*.name`);
  const named = entries.filter((site) => site.name === name);
  if (named.length === 0) {
    if (definitions.some(({ type }) => isOfKind(type))) return undefined;
    throw new KyeditError(
      'NOT_FOUND',
      `there is no ${section} ${name}${choicesFor(
        name,
        entries.map((site) => site.name),
      )}`,
    );
  }
  requireForm(`the name of a ${section}`, to, (text) =>
    /^-?$|\p{Control}/u.test(text) ? 'must be some text other than "-"' : undefined,
  );
  const taken = name === to ? undefined : entries.find((site) => site.name === to);
  if (taken)
    throw new KyeditError(
      'CONFLICT',
      `there is a ${section} ${to} already; delete or rename it first`,
      locationOf(taken),
    );
  const uses = sites(usedAt).filter((site) => site.name === name);
  return { renamings: [...named, ...uses].map((site) => ({ site, to })), notes: [] };
}
