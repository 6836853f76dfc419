/** Warns where a `set` or `replace` of `metadata.name` leaves references behind. */
import { noteFor } from '../../diagnostics/note.js';
import { takeInventory, type Inventory } from '../../references/inventory.js';
import { knownFiles } from '../../references/known-files.js';
import { describeDefinition, type DefinedObject } from '../../references/names.js';
import { keyOf, lineOf, locationOf, type KnownFile, type NameOccurrence } from '../../references/occurrences.js';
import { isSure } from '../../references/resolve.js';
import { Placements } from '../../repository/placements.js';
import type { Input } from '../../run/inputs.js';
import { resourcesIn } from '../../run/resources-in.js';
import type { FileEdit } from '../../run/save.js';
import { transientResourcesOf } from '../../schema/resource.js';
import type { Note } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { count, listed } from '../../support/messages.js';
import { usesOf } from './object-plan.js';

/** The names that the edit took from their resources. */
function lostNames({ source, text, documents }: FileEdit): string[] {
  if (source.template) return [];
  const lost = new Map<string, string>();
  for (const index of documents.keys()) {
    for (const { kind, name } of transientResourcesOf(source.read(index)))
      if (name !== undefined) lost.set(`${kind}/${name}`, name);
  }
  for (const { kind, name } of resourcesIn(text)) lost.delete(`${kind}/${name}`);
  return [...lost.values()];
}

/** The places that surely name each of the `renamed` objects. */
function occurrencesNaming(
  renamed: readonly DefinedObject[],
  inventory: Inventory,
): (definition: DefinedObject) => NameOccurrence[] {
  const namespaces = groupedBy(inventory.namespaces, ({ name }) => name);
  const references = usesOf(renamed, inventory, undefined).flatMap(({ use, matches }) =>
    matches.flat().flatMap((match) => (isSure(match) ? { occurrence: use.occurrence, to: match.definition } : [])),
  );
  const byObject = groupedBy(references, ({ to }) => to);
  return (definition) => {
    const { name } = definition.occurrence;
    if (definition.type.kind === 'Namespace') return namespaces.get(name) ?? [];
    return (
      byObject.get(definition)?.flatMap(({ occurrence }) => (occurrence.name.includes(name) ? occurrence : [])) ?? []
    );
  };
}

/** The texts that still hold a lost name, by their places. */
function textsByPlace({ definitions, uses, namespaces }: Inventory, isLost: Set<string>): Map<string, string> {
  const named = [...definitions.map(({ occurrence }) => occurrence), ...namespaces].filter(({ name }) =>
    isLost.has(name),
  );
  return new Map(
    [...named, ...uses.map(({ occurrence }) => occurrence)].map((occurrence) => [keyOf(occurrence), occurrence.text]),
  );
}

export function referencesLeftBehind(edits: readonly FileEdit[], inputs: readonly Input[]): Note[] {
  const lost = [...new Set(edits.flatMap(lostNames))];
  const repository = inputs[0]?.about.repository;
  if (!repository || lost.length === 0) return [];
  const placements = new Placements(repository);
  const files = knownFiles(inputs, lost.length === 1 ? lost.join() : '', placements);
  const texts = new Map(edits.map(({ source, text }) => [source.options.file, text]));
  const edited = (file: KnownFile): KnownFile => ({
    ...file,
    text: texts.get(file.name) ?? file.text,
  });
  const isLost = new Set(lost);
  const textsAfter = textsByPlace(takeInventory(files.map(edited), '', placements, lost), isLost);
  const before = takeInventory(files, '', placements, lost);
  const isUnchanged = (occurrence: NameOccurrence): boolean => textsAfter.get(keyOf(occurrence)) === occurrence.text;
  const renamed = before.definitions.filter(
    ({ occurrence, resource }) => resource && isLost.has(occurrence.name) && !isUnchanged(occurrence),
  );
  const occurrencesOf = occurrencesNaming(renamed, before);
  return renamed.flatMap((definition): Note | [] => {
    const left = [...new Set(occurrencesOf(definition).filter(isUnchanged).map(lineOf))];
    if (left.length === 0) return [];
    const subject = describeDefinition(definition);
    const message = `${subject} is still named in ${count(left.length, 'place')} (${listed(left, 3)}); mv renames it together with its references`;
    return noteFor('reference-left', message, locationOf(definition.occurrence));
  });
}
