/** Checks of a new value that no schema makes. */
import { deref, visit, type Value } from '../../yaml/nodes.js';
import { isBareAction } from '../../yaml/template/actions.js';
import type { Cursor } from '../cursor.js';

/** Outside a template, `a: {{ .x }}` would be a map whose key is a map. */
export function requireNoBareAction(cursor: Cursor, value: Value): void {
  visit(value, (node) => {
    if (!isBareAction(node)) return;
    const problem = `the value for ${cursor} has an unquoted {{ }} action, but this document is not a Helm template`;
    throw cursor.error('TEMPLATE', `${problem}; put the action in quotes, to make it a string`);
  });
}

export function warnOfNestedList(cursor: Cursor, value: Value): void {
  const { link, parent: list } = cursor;
  if (link?.kind !== 'append' || value.kind !== 'seq' || !list || cursor.schema?.type === 'list') return;
  if (list.value?.kind === 'seq' && list.value.entries.some((item) => deref(item.value).kind === 'seq')) return;
  list.report('doubtful-value', `${list} gets a list as one item; to add its items, give each its own [+]`);
}
