import { podOf } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { mayEdit } from '../../cursor/guards/patch-guard.js';
import { placeMember, type Position } from '../../cursor/position.js';
import { declareFields, type Checked } from '../../options/field.js';
import { annotationKey, labelValue, qualifiedName, type Check } from '../../schema/names.js';
import { A_RESOURCE } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { POSITION_FIELDS, positionFrom } from '../operation-helpers/position-fields.js';
import { metadataOf, requireForm, requireFormOrAction, setText } from '../operation-helpers/resource-parts.js';
import { guardingSelectors } from '../operation-helpers/selector-guard.js';
import { defineOperation } from './definition.js';

const FIELDS = declareFields({
  set: { type: 'text-map', flag: false, help: 'the keys to set, with their values' },
  unset: { type: 'text-list', flag: false, help: 'the keys to remove' },
  pods: { type: 'boolean', help: 'on the pod template, not on the resource itself' },
  ...POSITION_FIELDS,
});

type Changes = Checked<typeof FIELDS>;

const examplesOf = (op: string): string[] => [
  `kyedit ${op} stack.yaml --all team=core tier-`,
  `kyedit ${op} stack.yaml --pods example.com/rollout=2`,
];

function checkKeys(op: string, { set = {}, unset = [] }: Changes, keyForm: Check): void {
  const keys = Object.keys(set);
  if (keys.length + unset.length === 0) throw new KyeditError('USAGE', `${op} needs a key to set or unset`);
  for (const key of keys) {
    requireForm(`the key ${key}`, key, keyForm);
    if (unset.includes(key)) throw new KyeditError('USAGE', `${key} is both set and removed`);
  }
}

function chosenMetadata(root: Cursor, { pods }: Changes): Cursor {
  return pods ? (podOf(root).parent ?? root).key('metadata') : metadataOf(root);
}

function change(metadata: Cursor, map: Cursor, { set = {}, unset = [], pods }: Changes, position?: Position): void {
  for (const [key, value] of Object.entries(set)) {
    const cursor = map.key(key);
    if (!mayEdit(cursor)) continue;
    placeMember(cursor, position);
    setText(cursor, value);
  }
  // A pod template needs no metadata, so that goes too once it is empty.
  for (const key of unset) map.key(key).remove({ pruneBelow: pods ? metadata.parent : metadata });
}

export const label = defineOperation({
  summary: 'Set or remove labels, without breaking selectors',
  examples: examplesOf('label'),
  fields: FIELDS,
  uses: [],
  prepare(changes, wording) {
    const position = positionFrom(changes, wording);
    checkKeys('label', changes, qualifiedName);
    const { set = {}, unset = [], pods = false } = changes;
    const touched = [...Object.keys(set), ...unset];
    const checks = Object.entries(set).map(([key, value]) =>
      requireFormOrAction(`the value of the label ${key}`, value, labelValue),
    );
    return {
      keepsValid: true,
      needsOneOf: A_RESOURCE,
      apply(root) {
        for (const check of checks) check(root);
        const metadata = chosenMetadata(root, changes);
        const labels = metadata.key('labels');
        guardingSelectors(labels, touched, pods || root.scope.resource.kind === 'Pod', () =>
          change(metadata, labels, changes, position),
        );
      },
    };
  },
});

export const annotate = defineOperation({
  summary: 'Set or remove annotations',
  examples: examplesOf('annotate'),
  fields: FIELDS,
  uses: [],
  prepare(changes, wording) {
    const position = positionFrom(changes, wording);
    checkKeys('annotate', changes, annotationKey);
    return {
      keepsValid: true,
      needsOneOf: A_RESOURCE,
      apply(root) {
        const metadata = chosenMetadata(root, changes);
        change(metadata, metadata.key('annotations'), changes, position);
      },
    };
  },
});
