import type { Cursor } from '../../cursor/cursor.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { putDefault } from '../move.js';
import { isSet, isUndecided, membersOf, spelledOut } from '../spelled-out.js';

const OLD_DEFAULTS = {
  failurePolicy: 'Ignore',
  matchPolicy: 'Exact',
  timeoutSeconds: 30,
  admissionReviewVersions: ['v1beta1'],
};

function requireNoSideEffects(field: Cursor, isPartial: boolean): void {
  if (isSet(field) ? isUndecided(field) || /^None(OnDryRun)?$/.test(field.text ?? '') : isPartial) return;
  throw needsPerson(field, `set ${field} to None or NoneOnDryRun, whichever is true of the webhook`);
}

export function webhooks(root: Cursor, { isPartial }: Migration): void {
  const names = new Set<string | undefined>();
  for (const webhook of membersOf(root.key('webhooks'))) {
    const name = webhook.key('name');
    if (names.has(name.text) && !isUndecided(name))
      throw needsPerson(name, 'two webhooks have this name; rename one webhook');
    names.add(name.text);
    requireNoSideEffects(spelledOut(webhook).key('sideEffects'), isPartial);
    if (isPartial) continue;
    for (const [field, value] of Object.entries(OLD_DEFAULTS)) putDefault(webhook.key(field), value);
  }
}
