/** Lets the indexes in several removals all mean the lists as they were before the first. */
import { lastAtOrBefore } from '../yaml/lines.js';
import type { Entry } from '../yaml/nodes.js';
import type { Cursor } from './cursor.js';

export class ListsAsRead {
  /** For each resource, by the position of a list: the original indexes of its removed items, ascending. */
  private readonly removed = new WeakMap<Entry, Map<string, number[]>>();

  /** Call it just before the entry at the cursor goes. */
  recordRemoval(cursor: Cursor): void {
    if (cursor.name !== undefined || !cursor.parent) return;
    const index = this.originalIndex(cursor);
    const removed = this.removedFrom(cursor.parent);
    removed.splice(lastAtOrBefore(removed, index) + 1, 0, index);
  }

  /**
   * The item that had this index. If that is gone, there is none, unless `movesOn`: then it is the next one, so that
   * the same index twice takes two items.
   */
  item(list: Cursor, index: number, movesOn: boolean): Cursor[] {
    const removed = this.removedFrom(list);
    if (removed.length === 0 || list.value?.kind !== 'seq') return [list.index(index)];
    const length = list.value.entries.length + removed.length;
    let original = index < 0 ? length + index : index;
    while (movesOn && removed.includes(original)) original += index < 0 ? -1 : 1;
    if (removed.includes(original) || original < 0 || original >= length) return [];
    return [list.index(original - (lastAtOrBefore(removed, original) + 1))];
  }

  private originalIndex({ parent: list, entry }: Cursor): number {
    let index = entry?.parent?.entries.indexOf(entry) ?? 0;
    if (list) for (const gone of this.removedFrom(list)) if (gone <= index) index++;
    return index;
  }

  /** The same however a path spells it, and in a string that is read anew for each path. */
  private positionOf(cursor: Cursor): string {
    const { parent, scope } = cursor;
    if (!parent) return scope.holder ? `${this.positionOf(scope.holder)}::${scope.resource.document.index}` : '';
    return `${this.positionOf(parent)}/${cursor.name ?? this.originalIndex(cursor)}`;
  }

  private removedFrom(list: Cursor): number[] {
    const { entry } = list.scope.outermost ?? list.scope.resource;
    const lists = this.removed.get(entry) ?? new Map<string, number[]>();
    const position = this.positionOf(list);
    const indexes = lists.get(position) ?? [];
    this.removed.set(entry, lists.set(position, indexes));
    return indexes;
  }
}
