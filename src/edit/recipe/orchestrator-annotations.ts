/** kustomize and kpt keep their own records in each item's annotations, and a function has to hand them back. */
import { copyOf, mapNode, sameData, stringNode } from '../../yaml/data.js';
import { Draft } from '../../yaml/draft.js';
import { entriesAt, isAbsent, keyText, ownEntries, valueAt } from '../../yaml/lookup.js';
import type { Collection, Entry, Value } from '../../yaml/nodes.js';
import { Source, type Document } from '../../yaml/source.js';
import { applySplices } from '../../yaml/splice/splice.js';
import type { Operation } from '../operations/index.js';
import type { TextEdit } from '../text-edit.js';

const ORCHESTRATOR_KEYS = [
  /^internal\.config\.(kubernetes|k8s)\.io\//,
  /^config\.kubernetes\.io\/(path|index|origin)$/,
  /^alpha\.config\.kubernetes\.io\/transformations$/,
  /^(kustomize\.)?config\.k8s\.io\/id$/,
];

/** A recipe that spells out such a key means to change it, as when it moves an item to another file. */
function isNamed(key: string, operations: readonly Operation[]): boolean {
  return operations.some((operation) => {
    if (operation.op === 'annotate') return key in (operation.set ?? {}) || [operation.unset].flat().includes(key);
    return 'path' in operation && String(operation.path).replaceAll('\\', '').includes(key);
  });
}

function setMember(draft: Draft, map: Collection, key: string, value: Value): void {
  const entry = ownEntries(map, key).at(-1);
  if (entry) draft.replace(entry, value);
  else draft.insert(map, stringNode(key), value);
}

/** Sets `members` in the map that `keys` lead to, and makes the maps on the way that are missing. */
function setMembers(draft: Draft, map: Collection, keys: readonly string[], members: [string, Value][]): void {
  const [key, ...deeper] = keys;
  if (key === undefined) return members.forEach(([name, value]) => setMember(draft, map, name, value));
  const inner = valueAt(map, key);
  if (inner?.kind === 'map') return setMembers(draft, inner, deeper, members);
  if (inner && !isAbsent(inner)) throw draft.document.error('WRONG_SHAPE', `an item's ${key} has to be a map`, inner);
  const nested = deeper.reduceRight((value, name) => mapNode([[name, value]]), mapNode(members));
  setMember(draft, map, key, nested);
}

function itemsOf({ root }: Document): Entry[] {
  const items = valueAt(root, 'items');
  return items?.kind === 'seq' ? items.entries : [];
}

/** The edited ResourceList, with each such annotation as it was in `original`. */
export function withOrchestratorAnnotations(
  original: Document,
  edit: TextEdit,
  operations: readonly Operation[],
): string {
  if (edit.splices.length === 0) return edit.text;
  const removed = new Set(edit.removals?.resources.map(({ itemStart }) => itemStart));
  const kept = itemsOf(original).filter(({ start }) => !removed.has(start));
  const draft = new Draft(new Source(edit.text, edit.source.options).only());
  for (const [index, { value: item }] of itemsOf(draft.document).entries()) {
    const lost = entriesAt(kept[index]?.value, 'metadata', 'annotations').flatMap((entry): [string, Value][] => {
      const key = keyText(entry) ?? '';
      if (!ORCHESTRATOR_KEYS.some((pattern) => pattern.test(key))) return [];
      const now = valueAt(item, 'metadata', 'annotations', key);
      return (now && sameData(now, entry.value)) || isNamed(key, operations) ? [] : [[key, copyOf(entry.value)]];
    });
    if (lost.length > 0 && item.kind === 'map') setMembers(draft, item, ['metadata', 'annotations'], lost);
  }
  return applySplices(edit.text, draft.finish());
}
