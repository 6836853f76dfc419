/** The fields that a kustomization's `configurations` declare as references, under `nameReference`. */
import { referencesAt } from '../repository/kustomization.js';
import type { Placement } from '../repository/placements.js';
import { isTarget, subjectOf } from '../repository/targets.js';
import type { ObjectReference } from '../schema/references/index.js';
import type { Resource } from '../schema/resource.js';
import { itemsAt, textAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import type { Names } from './names.js';
import { sitesAt, spotsAt, type Spot } from './occurrences.js';

/** kustomize goes through lists without being told to. */
function follow(spot: Spot, keys: string[]): Spot[] {
  if (spot.value.kind === 'seq') return spotsAt(spot, '*').flatMap((item) => follow(item, keys));
  return keys.length === 0 ? [spot] : spotsAt(spot, keys.slice(0, 1)).flatMap((inner) => follow(inner, keys.slice(1)));
}

/** `known` are the references that the table has found in the resource. */
export function addConfiguredUses(
  names: Names,
  spot: Spot,
  resource: Resource,
  placements: Placement[],
  known: readonly ObjectReference[],
): void {
  const { repository } = spot.tree.file.about;
  const files = placements.flatMap(({ chain }) =>
    chain.flatMap((by) => referencesAt(by, 'configurations.*').map(({ path }) => path)),
  );
  const rules = [...new Set(files)]
    .flatMap((path) => repository.documentsOf(path))
    .flatMap(({ root }) => itemsAt(root, 'nameReference'));
  const taken = new Set<Value>(known.map(({ node }) => node));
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
    for (const field of found.flatMap((one) => [one, ...spotsAt(one, 'name')])) {
      const [site] = sitesAt(field, []);
      // The table knows more about the fields that it has, such as the kind beside them.
      if (!site || taken.has(field.value)) continue;
      taken.add(field.value);
      names.uses.push({ types, site, namespace: undefined, placements, reach: 'namespace' });
    }
  }
}
