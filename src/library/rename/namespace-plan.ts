/** Plans the rename of a namespace: its objects move, and all that names it follows. */
import type { NameIndex } from '../../references/name-index.js';
import { describeDefinition, type DefinedObject } from '../../references/names.js';
import { locationOf } from '../../references/occurrences.js';
import { isSameType } from '../../schema/references/index.js';
import { KyeditError } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { didYouMean } from '../../support/messages.js';
import type { Plan, Request } from './request.js';

export function objectsIn(namespace: string, index: NameIndex): DefinedObject[] {
  return [...new Set(index.objectsIn(namespace).map(({ definition }) => definition))];
}

const namespacesNamed = (name: string, index: NameIndex): DefinedObject[] =>
  index.objectsNamed(name).filter(({ type }) => type.kind === 'Namespace');

function requireRoom(index: NameIndex, { name, to }: Request): void {
  const [taken] = namespacesNamed(to, index);
  if (taken)
    throw new KyeditError(
      'CONFLICT',
      `there is a Namespace ${to} already; remove or rename it first`,
      locationOf(taken.occurrence),
    );
  const moving = objectsIn(name, index).filter(({ occurrence }) => occurrence.tree.file.isTarget);
  const byName = groupedBy(moving, ({ occurrence }) => occurrence.name);
  const clash = objectsIn(to, index).find((there) =>
    byName.get(there.occurrence.name)?.some(({ type }) => isSameType(type, there.type)),
  );
  if (clash) {
    const reason = `${describeDefinition(clash)} is in both ${name} and ${to}; remove or rename either object first`;
    throw new KyeditError('CONFLICT', reason, locationOf(clash.occurrence));
  }
}

export function planNamespace(index: NameIndex, request: Request): Plan {
  const { name, to } = request;
  const occurrences = [
    ...index.placesNaming(name),
    ...namespacesNamed(name, index).map(({ occurrence }) => occurrence),
  ];
  if (!occurrences.some(({ tree }) => tree.file.isTarget)) {
    const { namespaces, definitions } = index.names;
    const defined = definitions.filter(({ type }) => type.kind === 'Namespace').map(({ occurrence }) => occurrence);
    const others = [...namespaces, ...defined].map((other) => other.name).filter((other) => other !== name);
    const hint = didYouMean(name, others);
    throw new KyeditError('NO_DOCUMENT', `nothing in the targets names the namespace ${name}${hint}`);
  }
  if (name !== to) requireRoom(index, request);
  return { renamings: occurrences.map((occurrence) => ({ occurrence, to })), notes: [] };
}
