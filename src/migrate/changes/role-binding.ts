import type { Cursor } from '../../cursor/cursor.js';
import { stringNode } from '../../yaml/data.js';
import type { Migration } from '../migration.js';
import { move } from '../move.js';
import { membersOf } from '../spelled-out.js';

/** In the alpha, a subject had an `apiVersion`, and the user `*` was everyone who had signed in. */
export function roleBinding(root: Cursor, { from }: Migration): void {
  if (!from.endsWith('/v1alpha1')) return;
  for (const subject of membersOf(root.key('subjects'))) {
    const kind = subject.key('kind');
    if (kind.text === 'ServiceAccount') subject.key('apiVersion').remove();
    else if (move(subject.key('apiVersion'), subject.key('apiGroup'))) {
      subject.key('apiGroup').set(stringNode('rbac.authorization.k8s.io'));
    }
    if (kind.text !== 'User' || subject.key('name').text !== '*') continue;
    kind.set(stringNode('Group'));
    subject.key('name').set(stringNode('system:authenticated'));
  }
}
