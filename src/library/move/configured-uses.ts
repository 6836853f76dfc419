/** The fields that a kustomization's `configurations` declare as references, under `nameReference`. */
import type { Placement } from '../../repository/placements.js';
import { isTarget, subjectOf } from '../../repository/targets.js';
import type { Resource } from '../../schema/resource.js';
import { itemsAt, textAt } from '../../yaml/lookup.js';
import type { Names } from './names.js';
import { sitesAt, spotsAt, type Spot } from './spots.js';

/** kustomize goes through lists without being told to. */
function follow(spot: Spot, keys: string[]): Spot[] {
  if (spot.value.kind === 'seq') return spotsAt(spot, '*').flatMap((item) => follow(item, keys));
  return keys.length === 0 ? [spot] : spotsAt(spot, keys.slice(0, 1)).flatMap((inner) => follow(inner, keys.slice(1)));
}

export function addConfiguredUses(names: Names, spot: Spot, resource: Resource, placements: Placement[]): void {
  const { repository } = spot.tree.file.about;
  const files = placements.flatMap(({ chain }) =>
    chain.flatMap(({ references }) =>
      references.flatMap(({ field, path }) => (field === 'configurations.*' ? path : [])),
    ),
  );
  const rules = [...new Set(files)]
    .flatMap((path) => repository.documentsOf(path))
    .flatMap(({ root }) => itemsAt(root, 'nameReference'));
  for (const rule of rules) {
    const types = [{ kind: textAt(rule, 'kind') ?? '', group: undefined }];
    const specs = itemsAt(rule, 'fieldSpecs').filter((spec) => isTarget(spec, subjectOf(resource)));
    const paths = specs.map((spec) => (textAt(spec, 'path') ?? '').split(/(?<!\\)\//).filter(Boolean));
    const found = paths.flatMap((keys) =>
      follow(
        spot,
        keys.map((key) => key.replace('\\/', '/').replace(/\[\]$/, '')),
      ),
    );
    for (const site of found.flatMap((field) => [...sitesAt(field, []), ...sitesAt(field, 'name')])) {
      // The table knows more about the fields that it has, such as the kind beside them.
      if (names.uses.some((use) => use.site.value === site.value)) continue;
      names.uses.push({ types, site, namespace: undefined, placements, reach: 'namespace' });
    }
  }
}
