/** What still names the objects that an edit has taken away, in the files as they are after the edit. */
import { dirname } from 'node:path';
import { affixed, type Placement } from '../repository/placements.js';
import { referencesOf } from '../schema/references/index.js';
import { candidatesAmong } from './candidates.js';
import type { EditedFiles } from './edited-files.js';
import { takeInventory } from './inventory.js';
import { finalNameOf, identityOf, type LostObject } from './lost-objects.js';
import { NameIndex, nameMatcher } from './name-index.js';
import { buildOf, filePathOf, type DefinedObject, type NameReference } from './names.js';
import { keyOf, resourceKeyOf } from './occurrences.js';
import { isSure, resolveUse, type Match } from './resolve.js';

export interface BrokenReference {
  use: NameReference;
  lost: LostObject;
  isSure: boolean;
}

/** A reference of a resource that has moved to another namespace, to an object that has stayed. */
export interface StrandedReference {
  use: NameReference;
  target: DefinedObject;
}

export const isMoved = ({ object, successor }: LostObject): boolean =>
  successor?.occurrence.name === object.occurrence.name;

export const namespacesDefinedBy = (object: DefinedObject): string[] =>
  object.type.kind === 'Namespace' ? [...new Set(object.placements.map((at) => finalNameOf(object, at)))] : [];

/** Each name that the object has had in a build. */
export function spellingsOf(object: DefinedObject): string[] {
  if (object.type.kind === 'Namespace') return namespacesDefinedBy(object);
  return object.placements.flatMap(({ affixes }) => affixes.map((around) => affixed(object.occurrence.name, around)));
}

export class LeftBehind {
  /** Of the files after the edit. */
  readonly index: NameIndex;

  constructor(
    readonly lost: readonly LostObject[],
    files: EditedFiles,
  ) {
    const moved = lost.filter(isMoved).flatMap(({ object }) => object.resource ?? []);
    const sought = [
      ...new Set([
        ...lost.flatMap(({ object }) => spellingsOf(object)),
        ...moved.flatMap((resource) => referencesOf(resource.open()).map(({ name }) => name)),
      ]),
    ];
    const namesIn = nameMatcher(sought);
    const namespaces = new Set(lost.flatMap(({ object }) => namespacesDefinedBy(object)));
    const known = files.filesAfter((text) => namesIn(text).length > 0, namespaces);
    this.index = new NameIndex(takeInventory(known, '', files.placementsAfter, sought));
  }

  /** The references that a lost object would answer best, and that no remaining object answers in its place. */
  brokenReferences(): BrokenReference[] {
    const { names } = this.index;
    const byObject = new Map(this.lost.map((lost) => [lost.object, lost]));
    const withLost = new NameIndex({ ...names, definitions: [...names.definitions, ...byObject.keys()] });
    const objects = [...byObject.keys()].filter(({ type }) => type.kind !== 'Namespace');
    return withLost.referencesTo(objects).flatMap(({ use, matches }): BrokenReference | [] => {
      const remaining = resolveUse(use, this.index.candidates, undefined);
      const broken = matches.flatMap((best, at) => {
        if (!best.every(({ definition }) => byObject.has(definition))) return [];
        return best.filter((match) => isBroken(use, at, match, byObject.get(match.definition)!, remaining[at]!));
      });
      const match = broken.find(isSure) ?? broken[0];
      return match ? { use, lost: byObject.get(match.definition)!, isSure: isSure(match) && !use.isUnsure } : [];
    });
  }

  strandedReferences(): StrandedReference[] {
    const moved = this.lost.filter((lost) => lost.object.resource && isMoved(lost));
    const placesBefore = new Map(
      moved.map(({ object, successor }) => [resourceKeyOf(successor!.occurrence), object.placements]),
    );
    const { names, candidates } = this.index;
    return names.uses.flatMap((use): StrandedReference | [] => {
      const placements = moved.length > 0 && placesBefore.get(resourceKeyOf(use.occurrence));
      if (!placements || use.isUnsure || resolveUse(use, candidates, undefined).flat().length > 0) return [];
      const match = resolveUse({ ...use, placements }, candidates, undefined)
        .flat()
        .find(isSure);
      return match ? { use, target: match.definition } : [];
    });
  }

  /**
   * Returns a test for what has the given placements: whether it has to do without the `objects`. Where a copy of the
   * object remains, only the builds that had the lost copy and have no other do.
   */
  missesTest(objects: readonly DefinedObject[], copies: readonly DefinedObject[]): (at: Placement[]) => boolean {
    const gone = candidatesAmong(objects).items;
    const remaining = candidatesAmong(copies).items;
    const identities = new Set(remaining.map(({ definition, there }) => identityOf(definition, there)));
    if (gone.some(({ definition, there }) => !identities.has(identityOf(definition, there)))) return () => true;
    const lacking = new Set(gone.flatMap(({ there }) => buildOf(there) ?? []));
    for (const { there } of remaining) lacking.delete(buildOf(there)!);
    return (placements) => placements.some((here) => lacking.has(buildOf(here)!));
  }
}

function isBroken(use: NameReference, at: number, match: Match, lost: LostObject, remaining: Match[]): boolean {
  // The check of the builds judges patterns.
  if (use.occurrence.name !== affixed(lost.object.occurrence.name, match.affixes)) return false;
  if (lost.successor ? isMoved(lost) && !isSure(match) : use.isOptional && !use.isPlural) return false;
  const build = buildOf(use.placements[at]!);
  const successor = lost.successor && keyOf(lost.successor.occurrence);
  return !remaining.some((other) => {
    const { definition } = other;
    if (keyOf(definition.occurrence) === successor) return true;
    if (!isSure(other)) return false;
    if (build) return definition.placements.some((there) => buildOf(there) === build);
    return dirname(filePathOf(definition)) === dirname(filePathOf(lost.object));
  });
}
