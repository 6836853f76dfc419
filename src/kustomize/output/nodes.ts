import { fromData, listNode, mapNode } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import { builtData, compareAsGo } from '../tree/scalars.js';
import type { BuiltValue } from '../tree/tree.js';

/** A built value as nodes to print or to compare. kustomize sorts the keys of its output. */
export function nodeOfBuilt(value: BuiltValue, sortsKeys: boolean = true): Value {
  if (value.kind === 'scalar') return fromData(builtData(value));
  if (value.kind === 'list') return listNode(value.items.map((item) => nodeOfBuilt(item, sortsKeys)));
  const members = [...value.members];
  if (sortsKeys) members.sort(([first], [second]) => compareAsGo(first, second));
  return mapNode(members.map(([key, member]) => [key, nodeOfBuilt(member, sortsKeys)]));
}
