/** Labels and annotations. */
import { BuildFailure } from '../failure.js';
import { METADATA_LABELS, type FieldSpec, type FieldTables } from '../field-specs.js';
import { changeFields } from '../field-walk.js';
import { withRoot } from '../resource.js';
import { joinFieldSpecs } from '../settings/configurations.js';
import type { Labels, Pairs } from '../settings/kustomization.js';
import { writtenBy } from '../tree/origin.js';
import { stringOver } from '../tree/scalars.js';
import { SharedWrites } from '../tree/shared-scalars.js';
import { builtMap, isNull, type BuiltValue } from '../tree/tree.js';
import type { Workspace } from '../workspace.js';

/** Where an entry of `labels` writes. */
export function fieldSpecsOfLabels(labels: Labels, tables: FieldTables): readonly FieldSpec[] {
  const { fieldSpecs, includesSelectors, includesTemplates, origin } = labels;
  let reach = includesSelectors ? tables.commonLabels : includesTemplates ? tables.templateLabels : [METADATA_LABELS];
  if (labels.includesClaimTemplates) reach = joinFieldSpecs(reach, tables.volumeClaimTemplateLabels, origin);
  if (fieldSpecs.length === 0 && tables.labels.length === 0) return reach;
  return joinFieldSpecs(joinFieldSpecs(fieldSpecs, labels.isCommonLabels ? [] : tables.labels, origin), reach, origin);
}

export function setPairs(
  step: 'labels' | 'annotations',
  pairs: Pairs,
  fieldSpecs: readonly FieldSpec[],
  workspace: Workspace,
): void {
  const writes = [...pairs].map(([key, { text, origin: written }]) => {
    const origin = writtenBy(step, written);
    return { key, text, origin, added: { ...stringOver(undefined, text, origin), sharedBy: origin } };
  });
  const createdBy = writes[0]?.origin;
  if (!createdBy) return;
  const shared = new SharedWrites();
  const change = (old: BuiltValue = builtMap(createdBy)): BuiltValue => {
    if (isNull(old)) return old;
    if (old.kind !== 'map') throw new BuildFailure(`kustomize adds ${step} here, but this is no map`, old.origin);
    const members = new Map(old.members);
    for (const { key, text, origin, added } of writes) {
      const before = members.get(key);
      members.set(key, before && before !== added ? shared.over(before, stringOver(before, text, origin)) : added);
    }
    return { ...old, members };
  };
  workspace.resources.update((resource) => {
    const changed = changeFields(resource, fieldSpecs, { change, createdBy });
    return withRoot(changed, shared.spread(changed.root));
  });
}
