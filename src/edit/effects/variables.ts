import { variablesUsedBy } from '../../cursor/variable-order.js';
import { keyText, memberOf, textAt } from '../../yaml/lookup.js';
import { isCollection, isFresh, sourceValueOf, type Collection, type Entry, type Node } from '../../yaml/nodes.js';
import { isChanged } from '../changed-resources.js';
import type { Effect } from './effect.js';

function usedBefore(item: Entry): string[] {
  const value = isFresh(item) ? undefined : memberOf(sourceValueOf(item), 'value')?.owner;
  return value && !isFresh(value) ? variablesUsedBy(sourceValueOf(value)) : [];
}

function inList({ entries }: Collection): Effect[] {
  const names = entries.map(({ value }) => textAt(value, 'name'));
  return entries.flatMap((item, at) =>
    [...new Set(variablesUsedBy(item.value))].flatMap((name): Effect[] => {
      const defined = names.indexOf(name);
      if (defined <= at || names[at] === undefined) return [];
      if (!isFresh(entries[defined]!) && usedBefore(item).includes(name)) return [];
      const problem = `${names[at]} refers to ${name}, which comes after it, so Kubernetes leaves $(${name}) as it is`;
      return [{ rule: 'variable-order', node: item.value, message: `${problem}; put ${name} before ${names[at]}` }];
    }),
  );
}

/** The references to a later variable that an edit brought about, in each `env` at or below `node`. */
export function variablesUsedTooEarly(node: Node): Effect[] {
  if (!isCollection(node) || !isChanged(node)) return [];
  if (node.kind === 'seq' && node.owner && keyText(node.owner) === 'env') return inList(node);
  return node.entries.flatMap(({ value }) => variablesUsedTooEarly(value));
}
