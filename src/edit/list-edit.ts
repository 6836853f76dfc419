/** Decides whether a List is edited item by item, and does so. */
import { listItems, resourceAt } from '../schema/resource.js';
import { separateItems } from '../schema/secrets.js';
import { staysWithinItems } from '../yaml/item-anchors.js';
import { ListWindows, withoutPadding } from '../yaml/list-windows.js';
import type { Collection } from '../yaml/nodes.js';
import type { Document } from '../yaml/source.js';
import { strayByteWarnings } from '../yaml/warnings.js';
import { addWritten, type DocumentEdit, type Run } from './document-edit.js';
import { isAboutList } from './select/candidates.js';
import type { Task } from './task.js';
import type { TextEdit } from './text-edit.js';

/** Removals alone leave the items as text anyway, unless a report reads them. A window that loses its item must have no other. */
function removesInWindows(
  { source, text, anchors }: Document,
  items: Collection,
  tasks: readonly Task[],
  { options }: Run,
): boolean {
  const isLarge = text.length >= source.fastPaths.lazyItemsFrom;
  const readsItems = options.report !== undefined || tasks.some(({ operation }) => !operation.removesResource);
  return isLarge && readsItems && staysWithinItems(anchors, items.entries);
}

/** Undefined if the document is no List, or if a task needs more of it than one item. */
export function windowsFor(document: Document, tasks: readonly Task[], run: Run): ListWindows | undefined {
  const list = resourceAt(document, document.holder);
  const items = listItems(list)?.[0]?.parent;
  if (!items) return undefined;
  const needsWhole = tasks.some(
    ({ operation, selector }) =>
      (operation.removesResource && !removesInWindows(document, items, tasks, run)) ||
      operation.reachesBeyondItem?.(list, items) ||
      isAboutList(list, [run.selector, selector], operation.firstKey),
  );
  return needsWhole ? undefined : ListWindows.of(document, items);
}

export interface ItemEditor {
  /** True only if no task can concern the items that are written in `text`. */
  rulesOut(text: string): boolean;
  /** Runs all tasks on a window. */
  edit(window: Document): DocumentEdit;
}

export function editItems(document: Document, windows: ListWindows, editor: ItemEditor, result: TextEdit): void {
  // The items of a RoleList or the like need not spell their kind.
  const passesOver = document.source.fastPaths.passOver && resourceAt(document, document.holder).kind === 'List';
  for (const range of windows.ranges()) {
    if (passesOver && editor.rulesOut(windows.textOf(range))) continue;
    windows.edit(range, (window) => editor.edit(window).finish());
  }
  if (windows.isEmptied) result.removals?.emptiedLists.add(document.index);
  const itemsBefore = separateItems(document);
  const written = windows.finish();
  if (!written) return;
  for (const note of strayByteWarnings(document)) result.notes.push({ ...note, isPreexisting: true });
  addWritten(document, itemsBefore, written, result);
  // Where the List is the whole file, the text that was read back is the result, which saves a copy.
  if (document.written.length === result.source.text.length) result.text = withoutPadding(written.result);
}
