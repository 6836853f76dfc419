/** Kubernetes expands `$(NAME)` in a variable's value only if NAME comes earlier in `env`. */
import { textAt } from '../yaml/lookup.js';
import type { Node, Value } from '../yaml/nodes.js';
import type { ChildCursor } from './cursor.js';

/** The names that a variable, or just its value, refers to. `$$` is an escaped `$`. */
export function variablesUsedBy(variable: Node | undefined): string[] {
  const text = textAt(variable) ?? textAt(variable, 'value') ?? '';
  return [...text.matchAll(/\$\$|\$\(([^)]+)\)/g)].flatMap(([, name]) => name ?? []);
}

/**
 * For a new `env[NAME]`: the index of the first variable that refers to it. Undefined if there is none, or if the new
 * variable would there miss one that it refers to itself.
 */
export function indexBeforeUse({ parent, link }: ChildCursor, value: Value | undefined): number | undefined {
  const list = parent.value;
  if (parent.name !== 'env' || list?.kind !== 'seq' || link.kind !== 'match' || link.field !== 'name') return undefined;
  const index = list.entries.findIndex((item) => variablesUsedBy(item.value).includes(link.value));
  if (index < 0) return undefined;
  const needed = variablesUsedBy(value);
  const missesOne = list.entries.slice(index).some((item) => needed.includes(textAt(item.value, 'name') ?? ''));
  return missesOne ? undefined : index;
}
