/** Finds a cursor's entry in its parent's collection. */
import { noteFor } from '../diagnostics/note.js';
import { findItems } from '../yaml/item-index.js';
import { findEntry, ownEntries } from '../yaml/lookup.js';
import type { Collection, Entry } from '../yaml/nodes.js';
import type { ChildCursor, Link } from './cursor.js';
import { passes } from './item-tests.js';

export function containerKindOf(link: Link): Collection['kind'] {
  return link.kind === 'key' ? 'map' : 'seq';
}

/** An edit stops at a key that is written twice. A query reads the last one, as Kubernetes does. */
function checkDuplicates(cursor: ChildCursor, duplicates: readonly Entry[]): void {
  const [first] = duplicates;
  const [earlier, later] = duplicates.slice(-2);
  if (!first || !earlier || !later) return;
  const { draft, isQuery } = cursor.scope;
  const { document } = draft;
  const lines = `lines ${document.locationOf(earlier).line} and ${document.locationOf(later).line}`;
  if (document.template && document.template.branchAt(first.start) !== document.template.branchAt(later.start)) {
    throw document.error('TEMPLATE', `${cursor} is in more than one branch, on ${lines}`, earlier);
  }
  const problem = `duplicate key ${cursor} on ${lines}`;
  if (!isQuery) throw document.error('DUPLICATE_KEY', `${problem}; remove one of them`, later);
  draft.notes.push({
    ...noteFor('duplicate-key', `${problem}; the last one counts`, document.locationOf(later)),
    isPreexisting: true,
  });
}

function findMatch(list: Collection, { field, value, more = [] }: Link & { kind: 'match' }): Entry | undefined {
  return findItems(list, field, value).find((item) => more.every((test) => passes(item.value, test)));
}

export function findIn(cursor: ChildCursor, container: Collection): Entry | undefined {
  const { link } = cursor;
  if (container.kind !== containerKindOf(link)) return undefined;
  switch (link.kind) {
    case 'index':
      return container.entries.at(link.index);
    case 'match':
      return findMatch(container, link);
    case 'append':
      return undefined;
    case 'key': {
      const entry = findEntry(container, link.key);
      const duplicates = entry?.parent ? ownEntries(entry.parent, link.key) : [];
      if (duplicates.length > 1) checkDuplicates(cursor, duplicates);
      return entry;
    }
  }
}

/** The cursor's entry in `container`, which may be a copy of the collection in which the entry was found. */
export function findAgain(cursor: ChildCursor, container: Collection): Entry | undefined {
  const last = cursor.lastEntry?.change?.removed ? undefined : cursor.lastEntry;
  if (last?.parent === container) return last;
  const itemIndex = last && !last.key ? last.parent?.entries.indexOf(last) : undefined;
  cursor.lastEntry = itemIndex === undefined ? findIn(cursor, container) : container.entries[itemIndex];
  return cursor.lastEntry;
}
