import type { Cursor } from '../../cursor/cursor.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { isSet } from '../spelled-out.js';

const REQUIRED = ['eventTime', 'type', 'action', 'reason', 'reportingController', 'reportingInstance'];

export function event(root: Cursor, { isPartial }: Migration): void {
  const missing = isPartial ? [] : REQUIRED.filter((name) => !isSet(root.key(name)));
  if (missing.length > 0) throw needsPerson(root, `a new Event has to have ${missing.join(', ')}`);
  const deprecated = root.children().find((field) => field.name?.startsWith('deprecated') && isSet(field));
  if (deprecated) throw needsPerson(deprecated, `a new Event cannot have ${deprecated}; remove the field`);
}
