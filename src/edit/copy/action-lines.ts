import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { nearestWritten } from '../../cursor/take-away.js';
import { entryTail } from '../../yaml/extent.js';
import { isFresh, staysFlow } from '../../yaml/nodes.js';

/**
 * Whether template actions write whole lines of the value. Only its text can carry those, so a target that cannot take
 * that text is refused.
 */
export function hasActionLinesFor(from: ExistingCursor, to: Cursor): boolean {
  const { document } = from.scope.draft;
  const entry = from.value.owner ?? from.entry;
  if (!document.template || isFresh(entry)) return false;
  const [start, end] = entry.parent ? [entry.start, entryTail(document, entry)] : [0, document.text.length];
  if (!document.template.actionLines.some((line) => line.start >= start && line.start < end)) return false;
  const holder = nearestWritten(to);
  const isInBrackets = staysFlow(holder.value) || holder.entry?.parent?.flow === true;
  if (to.scope.draft.document.template && entry.parent && !to.exists() && !isInBrackets) return true;
  const problem = `template actions write lines of ${String(from) || 'the document'}`;
  throw from.error('TEMPLATE', `${problem}, so it can only become a new key or item of a template, outside brackets`);
}
