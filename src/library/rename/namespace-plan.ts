/** Plans the rename of a namespace: its objects move, and all that names it follows. */
import { describeDefinition, type Definition, type Names } from '../../references/names.js';
import { locationOf } from '../../references/occurrences.js';
import { isClusterWide, isSameType } from '../../schema/references/index.js';
import { KyeditError } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { didYouMean } from '../../support/messages.js';
import type { Plan, Request } from './request.js';

export function objectsIn(namespace: string, { definitions }: Names): Definition[] {
  return definitions.filter(
    ({ type, placements }) => !isClusterWide(type.kind) && placements.some((at) => at.namespace === namespace),
  );
}

function requireRoom(names: Names, { name, to }: Request): void {
  const taken = names.definitions.find(({ type, site }) => type.kind === 'Namespace' && site.name === to);
  if (taken)
    throw new KyeditError(
      'CONFLICT',
      `there is a Namespace ${to} already; remove or rename it first`,
      locationOf(taken.site),
    );
  const moving = objectsIn(name, names).filter(({ site }) => site.tree.file.isTarget);
  const byName = groupedBy(moving, ({ site }) => site.name);
  const clash = objectsIn(to, names).find((there) =>
    byName.get(there.site.name)?.some(({ type }) => isSameType(type, there.type)),
  );
  if (clash) {
    const reason = `${describeDefinition(clash)} is in both ${name} and ${to}; remove or rename either object first`;
    throw new KyeditError('CONFLICT', reason, locationOf(clash.site));
  }
}

export function planNamespace(names: Names, request: Request): Plan {
  const { name, to } = request;
  const all = [
    ...names.namespaces,
    ...names.definitions.flatMap(({ type, site }) => (type.kind === 'Namespace' ? site : [])),
    ...names.uses.flatMap(({ types, site }) => (types.length === 1 && types[0]?.kind === 'Namespace' ? site : [])),
  ];
  const sites = all.filter((site) => site.name === name);
  if (!sites.some(({ tree }) => tree.file.isTarget)) {
    const hint = didYouMean(
      name,
      all.flatMap((site) => (site.name === name ? [] : site.name)),
    );
    throw new KyeditError('NO_DOCUMENT', `nothing in the targets names the namespace ${name}${hint}`);
  }
  if (name !== to) requireRoom(names, request);
  return { renamings: sites.map((site) => ({ site, to })), notes: [] };
}
