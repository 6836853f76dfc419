/** Edits an object in the cluster. */
import { LiveObject } from '../../cluster/apply/live.js';
import { Editor } from '../../edit/editor.js';
import type { Operation } from '../../edit/operations/index.js';
import type { TextEdit } from '../../edit/text-edit.js';
import { declareFields, type Given } from '../../options/field.js';
import { catalogFor } from '../../run/catalog.js';
import { announce, inCluster } from '../../run/connection.js';
import {
  checkOptions,
  CLUSTER_OPTIONS,
  PUSH_OPTIONS,
  requireText,
  SCHEMAS_OPTION,
  WRITE_OPTIONS,
} from '../../run/options.js';
import { reportFiles, reportText, type FilesReport } from '../../run/report.js';
import { unusedEditOptions } from '../../run/unused-options.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { EDITING_OPTIONS, reportMode } from '../edit/edit.js';

export const EDIT_LIVE_OPTIONS = declareFields({
  ...EDITING_OPTIONS,
  ...CLUSTER_OPTIONS,
  ...SCHEMAS_OPTION,
  ...WRITE_OPTIONS,
  fieldManager: PUSH_OPTIONS.fieldManager,
  inPlace: { type: 'boolean', flag: false, help: 'false only fetches the object, and sends nothing back' },
});

export type EditLiveOptions = Given<typeof EDIT_LIVE_OPTIONS>;

/** `reference` is `KIND/NAME`. The report has one file, which is the object as YAML. */
export async function editLive(
  reference: string,
  operations: readonly Operation[],
  given: EditLiveOptions = {},
): Promise<FilesReport & { notes: Note[] }> {
  requireText('the reference', reference);
  const options = checkOptions('editLive', EDIT_LIVE_OPTIONS, given);
  // Here the namespace says where to look, and selects nothing.
  const editorOptions = { ...options, namespace: undefined, report: reportMode(options) };
  const editor = new Editor(operations, editorOptions, await catalogFor(options));
  const sendsBack = options.inPlace !== false && options.dryRun !== 'client';
  if (editor.removesResources)
    throw new KyeditError(
      'USAGE',
      `rm deletes nothing from a cluster, so it does not go with ${options.wording.option('live')}`,
    );
  const result = await inCluster(options, async (client) => {
    if (sendsBack) announce(client, options);
    const live = await LiveObject.locate(client, reference);
    const edit = (text: string): TextEdit => {
      const edited = editor.edit(text, { file: live.name, format: 'yaml', template: false });
      edited.notes.push(...editor.finish(live.name), ...unusedEditOptions(options, operations));
      options.sink.refuseIfStrict(edited.notes);
      return edited;
    };
    if (!sendsBack) return edit(await live.fetch());
    const { fieldManager, strict } = options;
    const approve = strict ? (notes: readonly Note[]): void => options.sink.refuseIfStrict(notes) : undefined;
    return live.update(edit, { dryRun: Boolean(options.dryRun), fieldManager, approve });
  });
  for (const note of result.notes) options.onNote(note);
  return Object.assign(reportFiles([result], [reportText(result, options.showSecrets)]), { notes: options.notes });
}
