import type { Cursor } from '../../cursor/cursor.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { putDefault } from '../move.js';
import { isSet } from '../spelled-out.js';

export function signingRequest(root: Cursor, { isPartial }: Migration): void {
  const signer = root.key('spec', 'signerName');
  if (signer.text === 'kubernetes.io/legacy-unknown' || (!isSet(signer) && !isPartial)) {
    throw needsPerson(signer, 'choose a signerName: the field is required, and cannot be kubernetes.io/legacy-unknown');
  }
  const usages = root.key('spec', 'usages');
  if (!isPartial) putDefault(usages, ['digital signature', 'key encipherment']);
  const seen = new Set<string | undefined>();
  for (const usage of usages.children()) {
    if (seen.has(usage.text) && !root.scope.draft.document.template) usage.remove();
    else seen.add(usage.text);
  }
}
