/** Keeps track of the resources that leave a text, and completes its edit. */
import type { Resource } from '../schema/resource.js';
import { Source } from '../yaml/source.js';
import { documentCuts, isVacant, requireOthersKept } from '../yaml/splice/documents.js';
import { applySplices, cut } from '../yaml/splice/splice.js';
import { Bookmark } from './select/bookmark.js';
import type { Removals, TextEdit } from './text-edit.js';

/** An item of a window as its whole List has it, so that the window need not be kept. */
function inWholeList(resource: Resource): Resource {
  const { window } = resource.document;
  const entry = window?.items.entries[window.firstItem];
  return window && entry ? { ...resource, document: window.list, entry } : resource;
}

export function addRemoval(edit: TextEdit, removed: Resource): Removals {
  const resource = inWholeList(removed);
  const { document, entry } = resource;
  const removals = (edit.removals ??= { resources: [], documents: new Set(), emptiedLists: new Set() });
  removals.resources.push(new Bookmark(resource));
  if (!entry.parent) removals.documents.add(document.index);
  else if (entry.parent.entries.length === 0) removals.emptiedLists.add(document.index);
  return removals;
}

/** Adds the cuts to `edit`, whose splices and text so far cover only the documents that stay. */
export function cutRemovedDocuments(edit: TextEdit, removals: Removals): void {
  const { source } = edit;
  const { documents, emptiedLists, obstacle } = removals;
  removals.leavesNothing = source.spans.every(
    (_, index) => documents.has(index) || emptiedLists.has(index) || isVacant(source, index),
  );
  if (obstacle && !removals.leavesNothing) throw obstacle;
  if (documents.size === 0) return;
  if (removals.leavesNothing && emptiedLists.size === 0) {
    edit.splices = [cut(0, source.text.length)];
    edit.text = '';
    return;
  }
  const edited =
    edit.splices.length === 0 ? source : new Source(edit.text, { ...source.options, template: source.template });
  edit.splices = [...edit.splices, ...documentCuts(source, [...documents])].sort((a, b) => a.start - b.start);
  edit.text = applySplices(source.text, edit.splices);
  requireOthersKept(edited, documents, edit.text);
}
