/** Takes a whole resource out of one overlay's build. */
import type { BuiltResource } from '../../kustomize/resource.js';
import { scalableNames } from '../../kustomize/transformers/replicas.js';
import type { Difference } from './differences.js';
import { ownGenerator } from './generator-entries.js';
import { makingPatch, patchesOnlyFor } from './patches.js';
import { removeDocument, removeEntry } from './removals.js';
import { isOwn, type Attempt, type Overlay } from './rewrite.js';

/** The overlay's settings that are only for this resource, one at a time. Without the resource they would fail the build. */
export function* droppingSettings({ resource }: Difference, overlay: Overlay): Generator<Attempt> {
  const { build } = overlay;
  const generator = ownGenerator(resource, overlay);
  const namesOf = (other: BuiltResource): string[] => scalableNames(other, build.tables.replicas);
  const isOnlyNamed = (name: string): boolean =>
    build.resources.every((other) => namesOf(other).includes(name) === (other === resource));
  for (const { origin } of patchesOnlyFor(resource, overlay)) yield (rewrite) => removeDocument(origin, rewrite);
  for (const { name, origin } of build.kustomization.replicas)
    if (isOnlyNamed(name)) yield (rewrite) => removeEntry(origin, rewrite);
  if (generator && resource.root.overrides) yield (rewrite) => removeEntry(generator.origin, rewrite);
}

export function* removingResource(difference: Difference, overlay: Overlay): Generator<Attempt> {
  const { origin } = difference.resource;
  if (isOwn(origin, overlay)) {
    const isItem = origin.node?.owner?.parent !== undefined;
    yield (rewrite) => (isItem ? removeEntry(origin, rewrite) : removeDocument(origin, rewrite));
  }
  yield* makingPatch(difference, overlay);
}
