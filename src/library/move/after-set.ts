/** Warns where `set metadata.name` leaves references behind. */
import type { Note } from '../../errors.js';
import { count, listed } from '../../messages.js';
import { documentsIn } from '../../repository/documents.js';
import { Placements } from '../../repository/placements.js';
import { resourcesOf } from '../../schema/resource.js';
import { textAt } from '../../yaml/lookup.js';
import type { Input } from '../inputs.js';
import type { FileEdit } from '../save.js';
import { takeInventory, type Inventory } from './inventory.js';
import { knownFiles } from './known-files.js';
import { describeDefinition, type Definition } from './names.js';
import { usesOf } from './object-plan.js';
import { keyOf, lineOf, locationOf, type KnownFile, type Site } from './spots.js';

/** The names that the edit took from their resources. */
function lostNames({ source, text, documents }: FileEdit): string[] {
  if (source.template) return [];
  const kept = new Set(
    documentsIn(text)
      .flatMap(resourcesOf)
      .map(({ kind, name }) => `${kind}/${name}`),
  );
  return [...documents.keys()]
    .flatMap((index) => resourcesOf(source.read(index)))
    .flatMap(({ kind, name }) => (name === undefined || kept.has(`${kind}/${name}`) ? [] : name));
}

function sitesNaming(definition: Definition, inventory: Inventory): Site[] {
  const { type, site } = definition;
  if (type.kind === 'Namespace') return inventory.namespaces.filter(({ name }) => name === site.name);
  const concerned = usesOf([definition], inventory, undefined);
  return concerned.flatMap(({ use, own }) =>
    own.certainty !== 'possible' && use.site.name.includes(site.name) ? use.site : [],
  );
}

export function referencesLeftBehind(edits: readonly FileEdit[], inputs: readonly Input[]): Note[] {
  const lost = [...new Set(edits.flatMap(lostNames))];
  const repository = inputs[0]?.about.repository;
  if (!repository || lost.length === 0) return [];
  const placements = new Placements(repository);
  const files = knownFiles(inputs, lost.length === 1 ? lost.join() : '', placements);
  const edited = (file: KnownFile): KnownFile => ({
    ...file,
    text: edits.find(({ source }) => source.options.file === file.name)?.text ?? file.text,
  });
  const before = takeInventory(files, '', placements, lost);
  const after = takeInventory(files.map(edited), '', placements, lost);
  const sitesAfter = [...after.definitions, ...after.uses].map(({ site }) => site).concat(after.namespaces);
  const textsAfter = new Map(sitesAfter.map((site) => [keyOf(site), textAt(site.value)]));
  const isUnchanged = (site: Site): boolean => textsAfter.get(keyOf(site)) === textAt(site.value);
  return before.definitions.flatMap((definition): Note | [] => {
    const { site, resource } = definition;
    if (!resource || !lost.includes(site.name) || isUnchanged(site)) return [];
    const left = [...new Set(sitesNaming(definition, before).filter(isUnchanged).map(lineOf))];
    if (left.length === 0) return [];
    const subject = describeDefinition(definition);
    const message = `${subject} is still named in ${count(left.length, 'place')} (${listed(left, 3)}); mv renames it together with its references`;
    return { level: 'warning', message, ...locationOf(site) };
  });
}
