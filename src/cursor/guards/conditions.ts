/** The `if`, `with` and `range` on which it depends whether a place in a template is rendered. */
import { isCollection, isFresh } from '../../yaml/nodes.js';
import type { Action } from '../../yaml/template/actions.js';
import type { Branch } from '../../yaml/template/template.js';
import type { Cursor } from '../cursor.js';

const spell = ({ code }: Action): string => `{{ ${code.replace(/^else\s+/, '').replace(/\s+/g, ' ')} }}`;

function conditionsOfBranch({ opener, before }: Branch): string[] {
  const failed: string[] = [];
  for (let arm = before; arm; arm = arm.before) failed.unshift(`${spell(arm.opener)} does not hold`);
  if (opener.role === 'end') return [];
  if (opener.code === 'else') return failed.length > 0 ? failed : ['its {{ else }} is taken'];
  return [...failed, `${spell(opener)} ${opener.code.startsWith('range') ? 'has items' : 'holds'}`];
}

/** Outermost first, without the conditions that enclose the whole document. */
export function conditionsOf(cursor: Cursor): string[] {
  const { template, root } = cursor.scope.draft.document;
  if (!template || !isCollection(root) || isFresh(root)) return [];
  let written: Cursor | undefined = cursor;
  while (written && (!written.entry || isFresh(written.entry))) written = written.parent;
  if (!written?.entry?.parent) return [];
  const own = template.branchOf(root);
  const conditions: string[] = [];
  // What an edit adds to a key that has moved stands outside the branch, and what was there stays inside.
  let branch =
    written === cursor && !isFresh(written.entry.value)
      ? template.branchAt(written.entry.start)
      : template.homeOf(written.entry);
  for (; branch && branch !== own; branch = branch.outer) conditions.unshift(...conditionsOfBranch(branch));
  return conditions;
}

export function warnOfConditions(cursor: Cursor): void {
  const conditions = conditionsOf(cursor);
  if (conditions.length === 0) return;
  const paths = [...new Set(conditions.join(' ').match(/\.Values(\.\w+)+/g))];
  const hint = paths.length > 0 ? `; that depends on the values ${paths.join(', ')}` : '';
  cursor.report('conditional-field', `${cursor} is rendered only when ${conditions.join(' and ')}${hint}`);
}

/** Refuses a use, such as a mount, that could be rendered without the thing that it names. */
export function requireRenderedWith(use: Cursor, target: Cursor, what: string): void {
  const shared = conditionsOf(use);
  const lacking = conditionsOf(target).filter((condition) => !shared.includes(condition));
  if (lacking.length === 0) return;
  const problem = `${what} is rendered only when ${lacking.join(' and ')}, but ${use} would be rendered without it`;
  throw target.error('TEMPLATE', `${problem}; move ${what} out of that condition first, or add both by hand`);
}
