/** Completes the edit of a text from which resources were removed. */
import { Source } from '../yaml/source.js';
import { documentCuts, isVacant, requireOthersKept } from '../yaml/splice/documents.js';
import { applySplices, cut } from '../yaml/splice/splice.js';
import type { Removals, TextEdit } from './text-edit.js';

/** Adds the cuts to `edit`, whose splices and text so far are those within the documents that stay. */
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
