/** Clears a reference that `validate` suspects, where a build or a neighbouring file gives the name after all. */
import { affixed, Placements } from '../repository/placements.js';
import type { Input } from '../run/inputs.js';
import { takeInventory } from './inventory.js';
import { knownFiles } from './known-files.js';

/** It reads the builds of `inputs` again, so ask only when there is a suspect. */
export function namesAround(inputs: readonly Input[], all: readonly Input[]): (kind: string, name: string) => boolean {
  const repository = inputs[0]?.about.repository;
  if (!repository) return () => false;
  const placements = new Placements(repository);
  const { definitions } = takeInventory(knownFiles(inputs, '', placements), '', placements);
  const names = new Set(
    definitions.flatMap(({ type, site, placements: places }) =>
      places.flatMap(({ affixes }) => affixes.map((around) => `${type.kind}/${affixed(site.name, around)}`)),
    ),
  );
  const templates = all.flatMap(({ file, about }) => ('text' in file && about.isTemplate(file.text) ? file.text : []));
  return (kind, name) => names.has(`${kind}/${name}`) || templates.some((text) => text.includes(name));
}
