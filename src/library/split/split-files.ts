/** Writes each document or List item to a file of its own: all of them or none. */
import { statSync } from 'node:fs';
import { noteFor } from '../../diagnostics/note.js';
import { candidatesIn, documentsIn } from '../../edit/select/candidates.js';
import { SELECTION_FIELDS, Selector } from '../../edit/select/selection.js';
import { STDIN, type TextFile } from '../../files/read.js';
import { declareFields, type Given } from '../../options/field.js';
import { notesOnBuilds } from '../../run/build-check/index.js';
import { namesOf, openInputs, readEach, type Input, type Targets } from '../../run/inputs.js';
import { recoverKilledRuns } from '../../run/killed-runs.js';
import {
  checkOptions,
  FILE_OPTIONS,
  REPORTING_OPTIONS,
  WRITE_OPTIONS,
  type CheckedOptions,
} from '../../run/options.js';
import { reportFiles, reportText, type FilesReport } from '../../run/report.js';
import { saveEdits, type FileEdit } from '../../run/save.js';
import { STRICT_OPTION } from '../../run/strict.js';
import { describeResource, isEncrypted, type Resource } from '../../schema/resource.js';
import { mayHoldSecrets, secretSpans } from '../../schema/secrets.js';
import { KyeditError, type Location, type Note } from '../../support/errors.js';
import { isAbsent } from '../../yaml/lookup.js';
import { Source, type Document } from '../../yaml/source.js';
import { EDIT_FILES_OPTIONS, type FileReport } from '../edit/edit-files.js';
import { Destination } from './destination.js';
import { DEFAULT_PATTERN, fileNamer, type Named } from './file-names.js';
import { NewFile, type Content } from './new-file.js';
import { overwrite } from './overwritten-file.js';
import { ownText } from './own-text.js';

export const SPLITTING_OPTIONS = declareFields({
  into: { type: 'text', required: true, placeholder: 'dir', completes: 'files', help: 'the folder for the new files' },
  name: {
    type: 'text',
    placeholder: 'pattern',
    help: `the pattern for file names, with {kind}, {name}, {namespace}, {group}, {file} and {index} (default: ${DEFAULT_PATTERN})`,
  },
  overwrite: { type: 'boolean', help: 'replace the files that exist under those names' },
  force: { type: 'boolean', help: 'split a SOPS-encrypted stream, breaking its checksum' },
});

export const SPLIT_FILES_OPTIONS = declareFields({
  ...SPLITTING_OPTIONS,
  ...SELECTION_FIELDS,
  ...FILE_OPTIONS,
  ...WRITE_OPTIONS,
  ...STRICT_OPTION,
  ...REPORTING_OPTIONS,
  listChanges: EDIT_FILES_OPTIONS.listChanges,
});

export type SplitFilesOptions = Given<typeof SPLIT_FILES_OPTIONS>;
type Options = CheckedOptions<typeof SPLIT_FILES_OPTIONS>;

export interface SplitReport extends FilesReport<FileReport> {
  notes: Note[];
}

interface Piece extends Named, Content {
  location: Location;
}

const OWNER_ONLY = 0o600;

/** A secret is as private as the file that it came from, and one from a pipe is its owner's alone. */
function modeForSecrets({ name }: TextFile): number {
  const stats = name === STDIN ? undefined : statSync(name, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.mode & 0o777 : OWNER_ONLY;
}

function requireSplittable(resource: Resource, { force, wording }: Options): void {
  const { document, entry } = resource;
  if (document.template) throw document.error('TEMPLATE', 'a Helm template has to be rendered first', document.root);
  const isWholeFile = document.source.spans.length === 1 && !entry.parent;
  if (force || isWholeFile || !isEncrypted(document.root)) return;
  const hint = `decrypt it first, or pass ${wording.option('force', true)}`;
  throw document.error(
    'ENCRYPTED',
    `this is encrypted with SOPS, whose checksum covers the whole file; ${hint}`,
    entry,
  );
}

function noteLeftOut(document: Document, { onNote }: Options): void {
  const [comment] = document.comments;
  if (comment === undefined) return;
  const location = document.source.locationOf(document.offset + comment);
  onNote(noteFor('skipped-part', 'this document has only comments, and gets no file', location));
}

function pieceOf(resource: Resource, from: TextFile): Piece {
  const { apiVersion, kind, name, namespace, document, entry } = resource;
  const text = ownText(resource);
  const holdsSecrets =
    kind === 'Secret' || (mayHoldSecrets(text) && secretSpans(new Source(text, { template: false }).only()).length > 0);
  const mode = holdsSecrets ? modeForSecrets(from) : undefined;
  const location = document.locationOf(entry);
  const label = describeResource(resource);
  return {
    apiVersion,
    kind,
    name,
    namespace,
    file: location.file,
    location,
    label,
    text,
    encoding: from.encoding,
    mode,
  };
}

function piecesOf(file: TextFile, { about, origin }: Input, selector: Selector, options: Options): Piece[] {
  const rulesOut = (text: string): boolean => selector.rulesOut(text);
  const pieces: Piece[] = [];
  const source = new Source(file.text, about.sourceOptions);
  for (const document of documentsIn(source, { rulesOut, mayConcern: (text) => !rulesOut(text) })) {
    if (isAbsent(document.root)) {
      if (!selector.isGiven) noteLeftOut(document, options);
      continue;
    }
    for (const resource of candidatesIn(document, [selector], { file: about, isFound: origin !== 'named' })) {
      // A folder also holds values, workflows and package.json.
      if (origin !== 'named' && resource.kind === undefined) continue;
      requireSplittable(resource, options);
      pieces.push(pieceOf(resource, file));
    }
  }
  return pieces;
}

function fileIdentity(name: string): string | undefined {
  const stats = statSync(name, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

function editsFor(
  pieces: Piece[],
  nameOf: (piece: Piece, index: number) => string,
  destination: Destination,
  options: Options,
): FileEdit[] {
  const labels = new Set(pieces.map(({ label }) => label));
  const sourceNames = new Set(options.overwrite ? pieces.map(({ file }) => file ?? '') : []);
  const sources = new Set([...sourceNames].map(fileIdentity));
  return pieces.flatMap((piece, index) => {
    const name = destination.claim(nameOf(piece, index), piece.label, piece.location);
    if (!destination.existing.has(name)) return new NewFile(name, piece, options);
    if (!sources.has(fileIdentity(name))) return overwrite(name, piece, labels, options) ?? [];
    const reason = `${piece.label} would go to ${name}, which is being split; choose another ${options.wording.option('into')}`;
    throw new KyeditError('CONFLICT', reason, piece.location);
  });
}

/** Leaves the targets as they are. `files` lists the files that are made or changed. */
export async function splitFiles(targets: Targets, given: SplitFilesOptions): Promise<SplitReport> {
  const options = checkOptions('splitFiles', SPLIT_FILES_OPTIONS, given);
  const { into, wording } = options;
  if (into === '') throw new KyeditError('USAGE', `${wording.option('into')} needs a folder`);
  const nameOf = fileNamer(options.name ?? DEFAULT_PATTERN, wording);
  await recoverKilledRuns([into, ...namesOf(targets).filter((name) => name !== STDIN)], options);
  const destination = new Destination(into, wording, options.overwrite === true);
  const { inputs, catalog } = await openInputs(targets, options);
  const selector = new Selector(options, catalog);
  const pieces: Piece[][] = [];
  readEach(inputs, options, {
    mayConcern: (text) => !selector.rulesOut(text) && text.includes('kind'),
    read: (file, input) => void pieces.push(piecesOf(file, input, selector, options)),
  });
  if (pieces.every(({ length }) => length === 0)) {
    const selection = selector.describe(wording.option);
    throw new KyeditError(
      'NO_DOCUMENT',
      selection ? `no document matches ${selection}` : 'there is no document to split',
    );
  }
  const edits = editsFor(pieces.flat(), nameOf, destination, options);
  const notes = [...selector.checkBeforeWriting(wording.option), ...edits.flatMap((edit) => edit.notes)];
  const repository = inputs[0]?.about.repository;
  if (repository) notes.push(...(await notesOnBuilds(edits, { repository, catalog, notes })));
  options.sink.refuseIfStrict(notes);
  if (!options.dryRun) await saveEdits(edits);
  for (const note of notes) options.onNote(note);
  const files = edits.map((edit) =>
    Object.assign(reportText(edit, options.showSecrets), { encoding: edit.file.encoding }),
  );
  return Object.assign(reportFiles(edits, files), { notes: options.notes });
}
