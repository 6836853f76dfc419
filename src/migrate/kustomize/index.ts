/** Moves a kustomization's or Component's deprecated fields, each separately, so that the build stays the same. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Scope } from '../../cursor/scope.js';
import { withImpliedType } from '../../schema/file-context.js';
import { GENERATOR_FIELDS, OLD_KUSTOMIZE_FIELDS } from '../../schema/old-kustomize-fields.js';
import { groupOf, KUSTOMIZE_GROUP } from '../../schema/resource.js';
import { itemsAt, textAt } from '../../yaml/lookup.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { fileOf, kustomizationsAbove } from '../builds/lookup.js';
import { attempt, needsPerson } from '../manual-step.js';
import { reshapeLines } from '../reshape-lines.js';
import { commonLabels, requireSameLabels } from './common-labels.js';
import { generatorEnv } from './generator-env.js';
import { helmCharts } from './helm-charts.js';
import { jsonPatches, requireSameOrder } from './json-patches.js';
import { mergePatches, requireSameMerges } from './merge-patches.js';

interface FieldChange {
  /** Throws if the build would change. */
  check?(root: Cursor): void;
  move(root: Cursor): void;
}

const appended = (old: 'bases' | 'imageTags'): FieldChange => ({
  move(root) {
    const successor = OLD_KUSTOMIZE_FIELDS[old];
    reshapeLines(root, [old, successor], (map) => joinLists(map, old, successor, 'last'));
  },
});

const CHANGES: Record<string, FieldChange> = {
  helmChartInflationGenerator: { move: helmCharts },
  bases: appended('bases'),
  imageTags: appended('imageTags'),
  commonLabels: { check: requireSameLabels, move: commonLabels },
  patchesStrategicMerge: { check: requireSameMerges, move: mergePatches },
  patchesJson6902: { check: requireSameOrder, move: jsonPatches },
};

export function isKustomization({ resource, file }: Scope): boolean {
  return groupOf(withImpliedType(resource, file).apiVersion) === KUSTOMIZE_GROUP;
}

/** `transformerAnnotations` writes into each resource which transformers ran, and the new fields run other transformers. */
function requireUnrecorded(root: Cursor, field: string): void {
  const file = fileOf(root.scope);
  const options = [
    ...itemsAt(root.value, 'buildMetadata').map((option) => textAt(option)),
    ...(file ? kustomizationsAbove(file) : []).flatMap(({ buildMetadata }) => buildMetadata.map(({ text }) => text)),
  ];
  if (!options.includes('transformerAnnotations')) return;
  throw needsPerson(root.key(field), 'with transformerAnnotations in buildMetadata, the annotations would change');
}

function moveFields(root: Cursor): void {
  const vars = root.key('vars');
  if (vars.children().length > 0) {
    vars.report(
      'deprecated-field',
      'vars is deprecated, and stays: replacements cannot do all that vars does; rewrite the entries by hand',
    );
  }
  // All checks come before the first move, while each entry still has its line.
  const movable = Object.entries(CHANGES).filter(([field, { check }]) => {
    if (!root.key(field).exists()) return false;
    if (!check || root.key(field).children().length === 0) return true;
    return attempt(root, field, () => {
      requireUnrecorded(root, field);
      check(root);
    });
  });
  for (const generator of GENERATOR_FIELDS.flatMap((list) => root.key(list).children())) {
    if (generator.key('env').exists()) attempt(root, 'env', () => generatorEnv(generator));
  }
  for (const [field, { move }] of movable) attempt(root, field, () => move(root));
}

export function migrateKustomization(root: Cursor): void {
  if (isKustomization(root.scope)) attempt(root, 'this kustomization', () => moveFields(root));
}
