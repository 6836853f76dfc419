/** Clears a reference that `validate` suspects, where a build or a neighbouring file gives the name after all. */
import { affixed, Placements } from '../repository/placements.js';
import type { Input } from '../run/inputs.js';
import { takeInventory } from './inventory.js';
import { knownFiles } from './known-files.js';

/** Reads the builds of `inputs` again, so call only when a typo is suspected. */
export function namesDefinedElsewhere(
  inputs: readonly Input[],
  all: readonly Input[],
): (kind: string, name: string) => boolean {
  const repository = inputs[0]?.about.repository;
  if (!repository) return () => false;
  const placements = new Placements(repository);
  const { definitions } = takeInventory(knownFiles(inputs, '', placements), '', placements);
  const names = new Set(
    definitions.flatMap(({ type, occurrence, placements: places }) =>
      places.flatMap(({ affixes }) => affixes.map((context) => `${type.kind}/${affixed(occurrence.name, context)}`)),
    ),
  );
  const templates = all.flatMap(({ file, about }) => ('text' in file && about.isTemplate(file.text) ? file.text : []));
  return (kind, name) => names.has(`${kind}/${name}`) || templates.some((text) => text.includes(name));
}
