/** Edits a text. */
import type { EditorOptions } from '../../edit/document-edit.js';
import { Editor } from '../../edit/editor.js';
import { COMMON_FIELDS } from '../../edit/operations/definition.js';
import type { Operation } from '../../edit/operations/index.js';
import type { TextEdit } from '../../edit/text-edit.js';
import { declareFields, type Given } from '../../options/field.js';
import { Repository } from '../../repository/repository.js';
import { catalogOfText } from '../../run/catalog.js';
import { contextOf } from '../../run/edit-context.js';
import { finishRun } from '../../run/finish.js';
import {
  checkOptions,
  REPORTING_OPTIONS,
  requireText,
  SECRETS_OPTION,
  TEXT_OPTIONS,
  type CheckedOptions,
} from '../../run/options.js';
import { reportText, type TextReport } from '../../run/report.js';
import { STRICT_OPTION } from '../../run/strict.js';
import { unusedEditOptions } from '../../run/unused-options.js';
import type { Note } from '../../support/errors.js';

/** What every editing function takes. */
export const EDITING_OPTIONS = declareFields({
  ...COMMON_FIELDS,
  force: { type: 'boolean', help: 'edit a SOPS-encrypted file, breaking its checksum' },
  ...STRICT_OPTION,
  ...SECRETS_OPTION,
  ...REPORTING_OPTIONS,
});

export const EDIT_OPTIONS = { ...EDITING_OPTIONS, ...TEXT_OPTIONS };
export type EditOptions = Given<typeof EDIT_OPTIONS>;

export interface EditReport extends TextReport {
  notes: Note[];
}

export function reportMode({ showSecrets }: { showSecrets?: boolean }): EditorOptions['report'] {
  return showSecrets ? 'show-secrets' : 'hide-secrets';
}

function editText(
  text: string,
  operations: readonly Operation[],
  options: CheckedOptions<typeof EDIT_OPTIONS>,
  report?: EditorOptions['report'],
): TextEdit {
  requireText('the text', text);
  options.sink.useOnlyText(text);
  const editor = new Editor(operations, { ...options, report }, catalogOfText(text));
  const result = editor.edit(text, options, contextOf(new Repository().file(options.file)));
  const notes = [...unusedEditOptions(options, operations), ...finishRun(editor, result.notes, options, options.file)];
  options.sink.refuseIfStrict(notes);
  notes.forEach(options.onNote);
  return result;
}

/** Applies the operations in order and returns the new text, or throws a `KyeditError`. */
export function edit(text: string, operations: readonly Operation[], options: EditOptions = {}): string {
  return editText(text, operations, checkOptions('edit', EDIT_OPTIONS, options)).text;
}

/** As `edit`, with the changes, the notes and the diff. Secrets are hidden in all but `text`. */
export function editWithReport(text: string, operations: readonly Operation[], given: EditOptions = {}): EditReport {
  const options = checkOptions('editWithReport', EDIT_OPTIONS, given);
  const result = editText(text, operations, options, reportMode(options));
  return { ...reportText(result, options.showSecrets), notes: options.notes };
}
