import { didYouMean } from '../../support/messages.js';
import { isOfType, type FieldSpec } from '../field-specs.js';
import { changeFields, requireScalar } from '../field-walk.js';
import { identitiesOf, type BuiltResource } from '../resource.js';
import type { Replicas } from '../settings/kustomization.js';
import { writtenBy } from '../tree/origin.js';
import { builtScalar, overriding, type BuiltValue } from '../tree/tree.js';
import type { Workspace } from '../workspace.js';

/** The names under which `replicas` finds a resource. */
export function scalableNames(resource: BuiltResource, fieldSpecs: readonly FieldSpec[]): string[] {
  const { group, version } = resource;
  return identitiesOf(resource)
    .filter(({ kind }) => fieldSpecs.some((spec) => isOfType(spec, { group, version, kind })))
    .map(({ name }) => name);
}

export function setReplicas(entry: Replicas, fieldSpecs: readonly FieldSpec[], workspace: Workspace): void {
  const { resources } = workspace;
  const origin = writtenBy('replicas', entry.countOrigin);
  const change = (old: BuiltValue | undefined): BuiltValue =>
    overriding(old, builtScalar(String(entry.count), 'integer', origin, requireScalar(old, 'replicas')?.isQuoted));
  const slots = resources
    .named(entry.name)
    .filter(({ resource }) => scalableNames(resource, fieldSpecs).includes(entry.name));
  for (const slot of slots) resources.put(slot, changeFields(slot.resource, fieldSpecs, { change, createdBy: origin }));
  if (slots.length > 0 || workspace.isIncomplete) return;
  const hint = didYouMean(
    entry.name,
    resources.resources().flatMap((resource) => scalableNames(resource, fieldSpecs)),
  );
  workspace.failIfComplete(`replicas names ${entry.name}, but the build has no such workload${hint}`, entry.origin);
}
