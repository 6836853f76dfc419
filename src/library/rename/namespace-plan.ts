/** Plans the rename of a namespace: its objects move, and all that names it follows. */
import { describeDefinition, type DefinedObject, type Names } from '../../references/names.js';
import { locationOf } from '../../references/occurrences.js';
import { isClusterWide, isSameType } from '../../schema/references/index.js';
import { KyeditError } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { didYouMean } from '../../support/messages.js';
import type { Plan, Request } from './request.js';

export function objectsIn(namespace: string, { definitions }: Names): DefinedObject[] {
  return definitions.filter(
    ({ type, placements }) => !isClusterWide(type) && placements.some((at) => at.namespace === namespace),
  );
}

function requireRoom(names: Names, { name, to }: Request): void {
  const taken = names.definitions.find(({ type, occurrence }) => type.kind === 'Namespace' && occurrence.name === to);
  if (taken)
    throw new KyeditError(
      'CONFLICT',
      `there is a Namespace ${to} already; remove or rename it first`,
      locationOf(taken.occurrence),
    );
  const moving = objectsIn(name, names).filter(({ occurrence }) => occurrence.tree.file.isTarget);
  const byName = groupedBy(moving, ({ occurrence }) => occurrence.name);
  const clash = objectsIn(to, names).find((there) =>
    byName.get(there.occurrence.name)?.some(({ type }) => isSameType(type, there.type)),
  );
  if (clash) {
    const reason = `${describeDefinition(clash)} is in both ${name} and ${to}; remove or rename either object first`;
    throw new KyeditError('CONFLICT', reason, locationOf(clash.occurrence));
  }
}

export function planNamespace(names: Names, request: Request): Plan {
  const { name, to } = request;
  const all = [
    ...names.namespaces,
    ...names.definitions.flatMap(({ type, occurrence }) => (type.kind === 'Namespace' ? occurrence : [])),
    ...names.uses.flatMap(({ types, occurrence }) =>
      types.length === 1 && types[0]?.kind === 'Namespace' ? occurrence : [],
    ),
  ];
  const occurrences = all.filter((occurrence) => occurrence.name === name);
  if (!occurrences.some(({ tree }) => tree.file.isTarget)) {
    const hint = didYouMean(
      name,
      all.flatMap((occurrence) => (occurrence.name === name ? [] : occurrence.name)),
    );
    throw new KyeditError('NO_DOCUMENT', `nothing in the targets names the namespace ${name}${hint}`);
  }
  if (name !== to) requireRoom(names, request);
  return { renamings: occurrences.map((occurrence) => ({ occurrence, to })), notes: [] };
}
