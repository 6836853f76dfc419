/** Writes a move or a copy, all of it or none, and reports it. */
import { withGitHeader } from '../../diff/file-name.js';
import type { ShownEdit } from '../../edit/text-edit.js';
import { decodeUtf8 } from '../../files/encoding.js';
import { removeEmptyFolders } from '../../files/new-folders.js';
import { displayPath } from '../../files/paths.js';
import { writeFiles } from '../../files/write.js';
import { declareFields } from '../../options/field.js';
import { REPORTING_OPTIONS, WRITE_OPTIONS, type CheckedOptions } from '../../run/options.js';
import { reportFiles, reportText, type FilesReport, type TextReport } from '../../run/report.js';
import { bytesOf, type FileEdit } from '../../run/save.js';
import { STRICT_OPTION } from '../../run/strict.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { CHANGED_SINCE_READ } from '../../files/step.js';
import { fromData } from '../../yaml/data.js';
import { pack } from '../../yaml/packed.js';
import { Source } from '../../yaml/source.js';
import { MOVE_FIELDS } from '../rename/index.js';
import type { EditsByPath } from './relocated-index.js';
import type { RelocatedFile, Relocation } from './relocation.js';
import type { RelocatedBuilds } from './same-builds.js';

export const RELOCATION_OPTIONS = declareFields({
  aliases: MOVE_FIELDS.aliases,
  ...WRITE_OPTIONS,
  ...STRICT_OPTION,
  ...REPORTING_OPTIONS,
});

export interface PathReport extends TextReport {
  /** The file that this file was moved or copied from. */
  from?: string;
}

export interface PathsReport extends FilesReport<PathReport> {
  notes: Note[];
}

/** The owner has to be able to put the files in. */
const OWNER_ACCESS = 0o700;

function newContentOf(file: RelocatedFile, relocation: Relocation, edit: FileEdit | undefined): Buffer {
  if (file.isLink) return Buffer.from(relocation.newTargetOf(file));
  if (edit && !edit.file.bytes?.().equals(file.content))
    throw new KyeditError('FILE', CHANGED_SINCE_READ, { file: edit.file.name });
  return edit ? bytesOf(edit) : file.content;
}

async function write(relocation: Relocation, edits: EditsByPath): Promise<void> {
  const { files, folders, isCopy } = relocation;
  await writeFiles({
    folders: folders.map(({ path, mode }) => ({
      name: displayPath(relocation.newPathOf(path)),
      mode: mode | OWNER_ACCESS,
    })),
    creations: files.map((file) => ({
      name: displayPath(file.to),
      mode: file.isLink ? undefined : file.mode,
      isLink: file.isLink,
      content: () => newContentOf(file, relocation, edits.get(file.from)),
    })),
    writes: [...edits]
      .filter(([path]) => !relocation.includes(path))
      .map(([, edit]) => ({ name: edit.file.name, before: edit.file.bytes?.(), after: () => [bytesOf(edit)] })),
    deletions: isCopy
      ? []
      : files.map(({ from, isLink, content }) => ({ name: displayPath(from), before: content, isLink, hasCopy: true })),
  });
  if (!isCopy) removeEmptyFolders(folders.map(({ path }) => path));
}

/** For a file that no YAML edit changes. Git shows the target of a link as its text. */
function plainEditOf(file: RelocatedFile, relocation: Relocation): ShownEdit {
  const old = file.isLink ? file.content.toString() : '';
  const text = file.isLink ? relocation.newTargetOf(file) : decodeUtf8(file.content);
  const splices = file.isLink && text !== old ? [{ start: 0, end: old.length, text }] : [];
  return {
    source: new Source(old, { file: displayPath(file.from), template: false }),
    text,
    splices,
    notes: [],
    changes: [],
  };
}

/** The first change is that of the file's name. */
function relocatedEditOf(file: RelocatedFile, { relocation, edits }: RelocatedBuilds): ShownEdit {
  const edit = edits.get(file.from) ?? plainEditOf(file, relocation);
  const [old, fresh] = [file.from, file.to].map((path) => pack(fromData(displayPath(path))));
  const change = { resource: '', namespace: undefined, line: undefined, path: '', old, new: fresh };
  const source = new Source(edit.source.text, { ...edit.source.options, file: displayPath(file.to) });
  return {
    ...edit,
    source,
    text: edit.text,
    relocation: relocation.isCopy ? 'copied' : 'moved',
    changes: [change, ...edit.changes],
  };
}

export async function conclude(
  builds: RelocatedBuilds,
  found: readonly Note[],
  options: CheckedOptions<typeof RELOCATION_OPTIONS>,
): Promise<PathsReport> {
  const { relocation, edits, before } = builds;
  const notes = [...new Map(found.map((note) => [JSON.stringify(note), note])).values()];
  options.sink.refuseIfStrict(notes);
  const shown = [
    ...relocation.files.map((file) => ({ ...file, edit: relocatedEditOf(file, builds) })),
    ...[...edits]
      .filter(([path]) => !relocation.includes(path))
      .map(([path, edit]) => ({ from: path, to: path, edit })),
  ];
  const gitRoot = before.scan.isGitRoot ? before.root : undefined;
  // Redaction may read the files, so the diffs are made while the files are in their old places.
  const files = shown.map(({ from, to, edit }): PathReport => {
    const report = reportText(edit, options.showSecrets);
    const diff = withGitHeader(report.diff, { from, to, relocation: edit.relocation }, gitRoot);
    return { ...report, ...(from !== to && { from: displayPath(from) }), isChanged: true, diff };
  });
  const report = reportFiles(
    shown.map(({ edit }) => edit),
    files,
  );
  if (!options.dryRun) await write(relocation, edits);
  for (const note of notes) options.onNote(note);
  return Object.assign(report, { notes: options.notes });
}
