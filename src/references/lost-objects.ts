/** The objects that an edit takes away, renames or moves, found by comparing what the files define before and after. */
import type { TextEdit } from '../edit/text-edit.js';
import { affixed, type Placement, type Placements } from '../repository/placements.js';
import { isClusterWide } from '../schema/references/index.js';
import { groupedBy } from '../support/grouped.js';
import { takeInventory } from './inventory.js';
import { buildOf, type DefinedObject } from './names.js';
import { resourceKeyOf, type KnownFile } from './occurrences.js';

/** A file whose objects may differ after an edit. Without `edit`, only what builds the file has changed. */
export interface ChangedFile {
  before: KnownFile;
  after: KnownFile;
  edit?: Pick<TextEdit, 'documents' | 'removals'>;
}

export interface LostObject {
  /** As it was, with only the placements that are gone. */
  object: DefinedObject;
  /** What the same resource defines now, if the object is renamed or moved. */
  successor: DefinedObject | undefined;
}

/** A build's namespace is also the name of each Namespace in it. */
export function finalNameOf({ type, occurrence }: DefinedObject, { chain, namespace, affixes }: Placement): string {
  if (type.kind === 'Namespace') return (chain.length > 0 && namespace) || occurrence.name;
  return affixes.slice(-1).reduce(affixed, occurrence.name);
}

/** What a cluster knows an object by. */
export function identityOf(object: DefinedObject, placement: Placement): string {
  const namespace = isClusterWide(object.type) ? '' : (placement.namespace ?? '');
  return `${object.type.kind} ${namespace}/${finalNameOf(object, placement)}`;
}

function keyIn(object: DefinedObject, placement: Placement): string {
  const build = buildOf(placement);
  return [object.occurrence.tree.file.name, build?.file, build?.document.index, identityOf(object, placement)].join();
}

/** The part of each side that has to be read. A removal shifts the documents that follow. */
function changedParts({ before, after, edit }: ChangedFile): [before: KnownFile, after: KnownFile] {
  if (!edit) return [before, after];
  const edited = new Set(edit.documents.keys());
  const { documents = [], emptiedLists = [] } = edit.removals ?? {};
  return [
    { ...before, documents: new Set([...edited, ...documents, ...emptiedLists]) },
    { ...after, documents: edit.removals && edited.size > 0 ? undefined : edited },
  ];
}

/** The `objects` with only the placements that none of the `others` has. */
function missingFrom(others: readonly DefinedObject[], objects: readonly DefinedObject[]): DefinedObject[] {
  const keys = new Set(others.flatMap((other) => other.placements.map((placement) => keyIn(other, placement))));
  return objects.flatMap((object) => {
    const placements = object.placements.filter((placement) => !keys.has(keyIn(object, placement)));
    return placements.length > 0 ? { ...object, placements } : [];
  });
}

/** One Namespace may stand for several, as each build gives it a name. */
function oneForEachName(object: DefinedObject): DefinedObject[] {
  if (object.type.kind !== 'Namespace') return [object];
  const byName = groupedBy(object.placements, (placement) => finalNameOf(object, placement));
  return [...byName.values()].map((placements) => ({ ...object, placements }));
}

export function lostObjects(files: readonly ChangedFile[], before: Placements, after: Placements): LostObject[] {
  const parts = files.map(changedParts);
  const definitionsIn = (side: 0 | 1, placements: Placements): DefinedObject[] =>
    takeInventory(
      parts.map((part) => part[side]),
      '',
      placements,
    ).definitions;
  const [old, current] = [definitionsIn(0, before), definitionsIn(1, after)];
  const shifted = new Set(files.filter(({ edit }) => edit?.removals).map((file) => file.before.name));
  const slotOf = ({ occurrence }: DefinedObject): string =>
    shifted.has(occurrence.tree.file.name) ? occurrence.tree.file.name : resourceKeyOf(occurrence);
  const fresh = groupedBy(missingFrom(old, current), slotOf);
  return missingFrom(current, old)
    .flatMap(oneForEachName)
    .map((object) => {
      const alike = fresh.get(slotOf(object))?.filter(({ type }) => type.kind === object.type.kind) ?? [];
      return { object, successor: alike.find((one) => one.occurrence.name === object.occurrence.name) ?? alike[0] };
    });
}
