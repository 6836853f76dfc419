import type { Cursor } from '../../cursor/cursor.js';
import { noteFor } from '../../diagnostics/note.js';
import { copyAsSpelled } from '../../yaml/carry.js';
import { valueAt } from '../../yaml/lookup.js';
import { isSelectorBuilt } from '../builds/selector-labels.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { put, putDefault, requireSameBranch } from '../move.js';
import { hasTemplatedMembers, isSet, spelledOut } from '../spelled-out.js';

/** The defaults of a Deployment that change and do no harm: the keys under `spec`, and the old and the new value. */
const HARMLESS_DEFAULTS: Record<string, [keys: string[], old: string, now: string][]> = {
  'extensions/v1beta1': [
    [['strategy', 'rollingUpdate', 'maxSurge'], '1', '25%'],
    [['strategy', 'rollingUpdate', 'maxUnavailable'], '1', '25%'],
    [['revisionHistoryLimit'], 'no limit', '10'],
    [['progressDeadlineSeconds'], 'none', '600'],
  ],
  'apps/v1beta1': [[['revisionHistoryLimit'], '2', '10']],
};

/** The old server stored all the labels of the template, and a selector cannot change. */
function writeSelector(spec: Cursor): void {
  const selector = spec.key('selector');
  if (isSet(selector) || isSelectorBuilt(spec)) return;
  const labels = spelledOut(spec).key('template', 'metadata', 'labels');
  if (!isSet(labels) || hasTemplatedMembers(labels) || labels.children().length === 0) {
    throw needsPerson(
      labels,
      "spec.selector is required, and the pods' labels are not spelled out; write the selector",
    );
  }
  for (const label of labels.children()) {
    requireSameBranch(label, selector);
    if (!/\{\{.*(Version|Revision|\.tag\b|\bchart")/.test(label.text ?? '')) continue;
    label.report(
      'migration-check',
      `${label.name} is in the selector now, which cannot change; make sure that the label's value never changes`,
    );
  }
  const copy = copyAsSpelled(spec.scope.draft.document, labels.value);
  put(selector.key('matchLabels'), copy, { before: spec.key('template') });
}

/** The message names no resource, so that many Deployments give one note. */
function noteHarmlessDefaults(root: Cursor, from: string): void {
  const spec = valueAt(root.value, 'spec');
  const rolls = root.key('spec', 'strategy', 'type').text !== 'Recreate';
  const defaults = HARMLESS_DEFAULTS[from] ?? [];
  if (!defaults.some(([keys]) => !valueAt(spec, ...keys) && (rolls || keys[0] !== 'strategy'))) return;
  const changes = defaults.map(([keys, old, now]) => `${keys.at(-1)} ${now} (was ${old})`).join(', ');
  const message = `where a Deployment of ${from} leaves these fields unset, the defaults of apps/v1 now apply: ${changes}`;
  root.scope.draft.notes.push(noteFor('changed-default', message));
}

export function workload(root: Cursor, { from, isPartial }: Migration): void {
  const { kind } = root.scope.resource;
  const spec = root.key('spec');
  for (const gone of ['rollbackTo', 'templateGeneration']) if (spec.key(gone).exists()) spec.key(gone).remove();
  if (isPartial) return;
  writeSelector(spec);
  if (from === 'apps/v1beta2') return;
  if (kind === 'Deployment') noteHarmlessDefaults(root, from);
  if (kind !== 'DaemonSet' && kind !== 'StatefulSet') return;
  const strategy = spec.key('updateStrategy');
  if (isSet(strategy.key('type'))) return;
  if (hasTemplatedMembers(strategy)) {
    strategy.report(
      'migration-check',
      `if this action writes no type, the type is now RollingUpdate, and was OnDelete`,
    );
  } else if (kind === 'StatefulSet' && isSet(strategy.key('rollingUpdate'))) {
    throw needsPerson(strategy, `${strategy} has a rollingUpdate, but its type was OnDelete by default; set the type`);
  } else putDefault(strategy.key('type'), 'OnDelete', { before: spec.key('template') });
}
