/** Edits files and folders: all of them or none. */
import { resolve } from 'node:path';
import { noteFor } from '../../diagnostics/note.js';
import { Editor } from '../../edit/editor.js';
import type { Operation } from '../../edit/operations/index.js';
import type { Encoding } from '../../files/encoding.js';
import { UnwritableFile } from '../../files/file-error.js';
import { STDIN } from '../../files/read.js';
import { inOneSpelling } from '../../files/spelling.js';
import { callback, declareFields, type Given } from '../../options/field.js';
import { notesOnBuilds } from '../../run/build-check/index.js';
import { contextOf } from '../../run/edit-context.js';
import { finishRun } from '../../run/finish.js';
import { namesOf, openInputs, readEach, requireNoTargets, type Input, type Targets } from '../../run/inputs.js';
import { recoverKilledRuns } from '../../run/killed-runs.js';
import {
  checkOptions,
  CLUSTER_OPTIONS,
  FILE_OPTIONS,
  KUSTOMIZE_OPTION,
  PUSH_OPTIONS,
  SCHEMAS_OPTION,
  WRITE_OPTIONS,
  type CheckedOptions,
} from '../../run/options.js';
import { reportFiles, reportText, type FilesReport, type TextReport } from '../../run/report.js';
import { saveEdits, type FileEdit, type RepositoryEdit } from '../../run/save.js';
import {
  unusedEditOptions,
  unusedOptionWarnings,
  PUSH_NAMES,
  SERVER_NAMES,
  unaskedServerWarnings,
} from '../../run/unused-options.js';
import { KyeditError, type Note } from '../../support/errors.js';
import type { ApplyResult } from '../cluster/apply.js';
import { EDITING_OPTIONS, reportMode } from './edit.js';
import { emptyIfMissing } from './missing-files.js';

export const APPLY_OPTION = declareFields({
  apply: { type: 'boolean', help: 'also apply the edited resources; if the server refuses, no file changes' },
});

export const EDIT_FILES_OPTIONS = declareFields({
  ...CLUSTER_OPTIONS,
  ...APPLY_OPTION,
  ...PUSH_OPTIONS,
  ...FILE_OPTIONS,
  ...KUSTOMIZE_OPTION,
  ...SCHEMAS_OPTION,
  ...WRITE_OPTIONS,
  ...EDITING_OPTIONS,
  create: { type: 'boolean', help: 'make a file that does not exist' },
  inPlace: { type: 'boolean', flag: false, help: 'false leaves the files alone, and reports the text of every file' },
  listChanges: { type: 'boolean', flag: false, help: 'false leaves `changes` empty, which saves time' },
  skipUnlessNamed: { type: 'text-list', flag: false, help: 'files, such as a recipe, to skip when searching a folder' },
  onApplied: callback<(result: ApplyResult) => void>('called for each object that is applied'),
});

export type EditFilesOptions = Given<typeof EDIT_FILES_OPTIONS>;
export type EditFilesSettings = CheckedOptions<typeof EDIT_FILES_OPTIONS>;
type Options = EditFilesSettings;

export interface FileReport extends TextReport {
  encoding: Encoding;
}

export interface EditFilesReport extends FilesReport<FileReport> {
  notes: Note[];
  counts: {
    files: number;
    changedFiles: number;
    changedDocuments: number;
    /** The changed files that were emptied, and so deleted. */
    deletedFiles: number;
    skipped: number;
    /** The kustomize patches in which something was not created. */
    patches: number;
    /** Whether a folder or glob brought in any of the files. */
    searched: boolean;
  };
}

function withoutSkipped(inputs: Input[], { skipUnlessNamed = [] }: Options): Input[] {
  const skipped = skipUnlessNamed.map((name) => resolve(inOneSpelling(name)));
  return inputs.filter(
    ({ name, origin }) => origin === 'named' || skipped.length === 0 || !skipped.includes(resolve(name)),
  );
}

function requireSoundTargets(inputs: Input[], editor: Editor, { wording, inPlace, dryRun }: Options): void {
  const { option } = wording;
  if (inputs.length > 1 && inputs.some(({ name }) => name === STDIN) && inPlace !== false && !dryRun) {
    const reason = `standard input cannot be edited together with files, unless with ${option('inPlace', false)}`;
    throw new KyeditError('USAGE', reason);
  }
  if (!editor.isSelective && inputs.some(({ origin }) => origin === 'folder')) {
    const selections = `${option('select')}, ${option('labels')} or ${option('namespace')}`;
    throw new KyeditError(
      'USAGE',
      `a folder needs a selection: pass ${selections}, or ${option('all', true)} for every document`,
    );
  }
}

function unusedOptions(options: Options, operations: readonly Operation[]): Note[] {
  const forCluster = options.apply ? [] : [...SERVER_NAMES, ...PUSH_NAMES];
  return [
    ...unusedOptionWarnings(options, forCluster, `without ${options.wording.option('apply')}`),
    ...(options.apply ? [] : unaskedServerWarnings(options, `without ${options.wording.option('apply')}`)),
    ...unusedOptionWarnings(options, options.kustomize === undefined ? [] : ['create'], 'on a build'),
    ...unusedEditOptions(options, operations),
  ];
}

/** Edits every file in memory. A file that the edit does not concern is left out, unless `keepsAll`. */
function editEach(
  inputs: Input[],
  editor: Editor,
  options: Options,
  keepsAll: boolean,
): { edits: RepositoryEdit[]; notes: Note[]; skipped: number; sparedPatches: string[] } {
  const edits: RepositoryEdit[] = [];
  const notes: Note[] = [];
  const sparedPatches: string[] = [];
  const unread = new Set(inputs.map(({ file }) => file));
  const skipped = readEach(inputs, options, {
    mayConcern: (text) => editor.mayConcern(text),
    read(file, { about, origin }): Note | undefined {
      const edit = editor.edit(file.text, about.sourceOptions, contextOf(about, origin !== 'named'));
      for (const note of edit.notes) notes.push(note);
      unread.delete(file);
      if (!file.bytes && edit.splices.length > 0) edit.fileChange = 'created';
      if (edit.hasWithheld) sparedPatches.push(file.name);
      if (edit.splices.length > 0 || edit.editedResources || keepsAll) edits.push(Object.assign(edit, { file, about }));
      if (origin === 'named' || !edit.isEncrypted || options.force || edit.removals) return undefined;
      return {
        ...noteFor('skipped-file', 'skipped: this is encrypted with SOPS', { file: file.name }),
        code: 'ENCRYPTED',
      };
    },
  });
  for (const file of unread) if (!(file instanceof KyeditError)) notes.push(...editor.review(file.text, file.name));
  return { edits, notes, skipped, sparedPatches };
}

async function save(edits: FileEdit[], { wording }: Options, afterwards?: () => Promise<void>): Promise<void> {
  try {
    await saveEdits(edits, afterwards);
  } catch (error) {
    if (!(error instanceof UnwritableFile)) throw error;
    throw new KyeditError(
      'FILE',
      `${error.reason}; ${wording.option('inPlace', false)} gives the result instead`,
      error,
    );
  }
}

/**
 * Applies the operations to each file, checks every result, and only then writes. `files` lists the files that changed.
 */
export async function editFiles(
  targets: Targets,
  operations: readonly Operation[],
  given: EditFilesOptions = {},
): Promise<EditFilesReport> {
  const options = checkOptions('editFiles', EDIT_FILES_OPTIONS, given);
  if (options.kustomize !== undefined) {
    const { editOverlay } = await import('./edit-overlay.js');
    requireNoTargets(targets, options);
    return concludeRun(
      await editOverlay(options.kustomize, operations, options),
      unusedOptions(options, operations),
      options,
    );
  }
  const names = namesOf(targets);
  await recoverKilledRuns(names, options);
  const opened = await openInputs(names, options);
  const found = withoutSkipped(opened.inputs, options);
  const inputs = options.create ? found.map((input) => emptyIfMissing(input, options.wording)) : found;
  const report = options.listChanges === false ? undefined : reportMode(options);
  const editor = new Editor(operations, { ...options, report, isForCluster: options.apply }, opened.catalog);
  return runEditor(editor, names, inputs, options, unusedOptions(options, operations), {
    leavesReferences: operations.some(({ op }) => op !== 'migrate'),
    takesOverlays: operations.every(({ op }) => op !== 'migrate'),
  });
}

interface OperationTraits {
  /** Whether a name may change without its references. `mv` and `migrate` follow those themselves. */
  leavesReferences?: boolean;
  /** Whether the same edit could be made to the build of an overlay. */
  takesOverlays?: boolean;
}

/** The run itself, over the `inputs` that `names` stand for. `strict` counts `ownNotes` with the edit's notes. */
export async function runEditor(
  editor: Editor,
  names: string[],
  inputs: Input[],
  options: Options,
  ownNotes: readonly Note[],
  traits: OperationTraits = {},
): Promise<EditFilesReport> {
  requireSoundTargets(inputs, editor, options);

  const isInPlace = options.inPlace !== false && !names.includes(STDIN);
  const { edits, notes: fileNotes, skipped, sparedPatches } = editEach(inputs, editor, options, !isInPlace);
  if (isInPlace && editor.removesResources) {
    const { dropRemovalsThroughLinks } = await import('./removal-links.js');
    fileNotes.push(...dropRemovalsThroughLinks(edits, inputs, names));
  }
  const targeted = edits.length;
  const repository = inputs[0]?.about.repository;
  if (repository && edits.some(({ removals }) => removals)) {
    const { deleteEmptiedFiles } = await import('./emptied-files.js');
    fileNotes.push(...deleteEmptiedFiles(edits, repository, { ...options, report: reportMode(options) }));
  }
  if (repository && traits.leavesReferences && edits.some((edit) => edit.removals ?? edit.changesNames)) {
    const { leftBehindInFiles } = await import('./left-behind.js');
    for (const note of leftBehindInFiles(edits, inputs, repository)) fileNotes.push(note);
  }
  const onlyTarget = names.length === 1 && names[0] !== STDIN ? names[0] : undefined;
  const finish = (): Note[] => finishRun(editor, fileNotes, options, onlyTarget);
  const hasNoEffect = edits.every(({ splices }) => splices.length === 0);
  const mayMeanBuild = traits.takesOverlays && hasNoEffect && inputs.some(({ origin }) => origin === 'folder');
  const notes =
    repository && mayMeanBuild
      ? (await import('../../run/overlay-hint.js')).withOverlayHint(finish, {
          ...options,
          repository,
          names,
          sparedPatches,
        })
      : finish();
  if (repository) notes.push(...(await notesOnBuilds(edits, { repository, catalog: editor.catalog, notes })));
  // Kustomizations that list a deleted file, though no target has them.
  const outside = new Set(edits.slice(targeted).map(({ file }) => resolve(file.name)));
  if (outside.size > 0) for (const { name } of inputs) outside.delete(resolve(name));
  const searched = inputs.some(({ origin }) => origin !== 'named');
  const counts = { files: inputs.length + outside.size, skipped, patches: sparedPatches.length, searched };
  return concludeRun(
    { edits, printed: isInPlace ? undefined : edits.slice(0, targeted), notes, counts },
    ownNotes,
    options,
  );
}

/** The edits of a run, made in memory. */
export interface PendingRun {
  edits: RepositoryEdit[];
  /** The edits to report, if the files are to be left alone. */
  printed: FileEdit[] | undefined;
  notes: Note[];
  counts: Pick<EditFilesReport['counts'], 'files' | 'skipped' | 'patches' | 'searched'>;
}

/** Writes the edits, pushes them if that was asked for, and reports. */
async function concludeRun(run: PendingRun, ownNotes: readonly Note[], options: Options): Promise<EditFilesReport> {
  const { edits, printed } = run;
  const notes = [...run.notes, ...ownNotes];
  options.sink.refuseIfStrict(notes);

  const changed = edits.filter((edit) => edit.splices.length > 0);
  const written = !printed && !options.dryRun ? changed : [];
  if (options.apply && options.dryRun !== 'client') {
    const { pushEdits } = await import('./push-edits.js');
    await pushEdits(edits, { ...options, dryRun: Boolean(options.dryRun) }, (push) => save(written, options, push));
  } else await save(written, options);
  for (const note of notes) options.onNote(note);

  const listed = printed ?? changed;
  const files = listed.map((edit) =>
    Object.assign(reportText(edit, options.showSecrets), { encoding: edit.file.encoding }),
  );
  const { files: fileCount, ...others } = run.counts;
  const counts = {
    files: fileCount,
    changedFiles: changed.length,
    changedDocuments: changed.reduce(
      (sum, edit) => sum + edit.documents.size + (edit.removals?.documents.size ?? 0),
      0,
    ),
    deletedFiles: changed.filter(({ fileChange }) => fileChange === 'deleted').length,
    ...others,
  };
  return Object.assign(reportFiles(listed, files), { notes: options.notes, counts });
}
