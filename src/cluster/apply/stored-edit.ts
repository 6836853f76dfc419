/** An edit of a live object, as the server took it. */
import { noteFor } from '../../diagnostics/note.js';
import type { ShownEdit, TextEdit } from '../../edit/text-edit.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { copyOf } from '../../yaml/data.js';
import { valueAt } from '../../yaml/lookup.js';
import { printYaml } from '../../yaml/print/block.js';
import { put, type Answer } from '../api/objects.js';
import { describeField } from './field-set.js';
import { describeAltered, describeIgnored, describeKept, isInStatus } from './review.js';
import { unstoredChangesOf, type FieldChange } from './stored-changes.js';

/** These two move with every write, and are no part of the edit. */
function textWithOldCounters(before: Answer, after: Answer): string {
  const object = copyOf(after.object);
  for (const key of ['resourceVersion', 'generation']) {
    const old = valueAt(before.object, 'metadata', key);
    if (old) put(object, ['metadata', key], copyOf(old));
  }
  return printYaml(object);
}

/** Refuses an edit of which the server ignores a part, unless the rest is stored already. */
export function storedEdit(
  edited: TextEdit,
  changes: readonly FieldChange[],
  before: Answer,
  after: Answer,
  isDryRun: boolean,
): ShownEdit {
  const { source } = edited;
  const { file = '' } = source.options;
  const text = textWithOldCounters(before, after);
  const unstored = unstoredChangesOf(changes, before.data, after.data);
  const ignored = [...unstored.ignored, ...unstored.kept.filter(isInStatus)];
  const refilled = unstored.kept.filter((path) => !isInStatus(path));
  const isUnchanged = text === source.text;
  if (ignored.length > 0 && (isDryRun || isUnchanged))
    throw new KyeditError('CLUSTER', describeIgnored(ignored), { file });

  const found: Note[] = describeAltered(unstored);
  if (ignored.length > 0) found.push(noteFor('not-stored', describeIgnored(ignored)));
  if (refilled.length > 0) found.push(noteFor('not-stored', describeKept(refilled)));
  const notes = [...edited.notes, ...found.map((note) => ({ ...note, file }))];
  if (isUnchanged) return { ...edited, text, notes, splices: [], changes: [] };
  const lost = [...ignored, ...refilled].map(describeField);
  const stored = edited.changes.filter(({ path }) => !lost.includes(path));
  // What the edit knew of the places of secrets holds for its own text only.
  return {
    ...edited,
    text,
    notes,
    changes: stored,
    documents: undefined,
    splices: [{ start: 0, end: source.text.length, text }],
  };
}
