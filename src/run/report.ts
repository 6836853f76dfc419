/** What the editing functions give back. Diffs and changes are worked out only if they are read. */
import type { PackedChange } from '../cursor/change-log.js';
import { unifiedDiff, type Diff, type Edited } from '../diff/unified.js';
import type { FileChange, FileRelocation, ShownEdit } from '../edit/text-edit.js';
import { fromData, toData, Verbatim, type Data } from '../yaml/data.js';
import type { Node } from '../yaml/nodes.js';
import { unpack } from '../yaml/packed.js';
import { printJson } from '../yaml/print/flow.js';

/** `old` is missing for an addition, and `new` for a removal. */
export interface Change {
  file?: string;
  /** Instead of `file`, for a change in what an overlay builds. */
  build?: string;
  /** Set if the file itself comes or goes with this change. */
  fileChange?: FileChange;
  relocation?: FileRelocation;
  /** In the text before the edit. For an addition, the line of the map or list that gets it. */
  line?: number;
  resource: string;
  /** As the resource states it. */
  namespace?: string;
  path: string;
  old?: Data;
  new?: Data;
}

export interface DiffReport {
  /** A unified diff; empty if nothing changed. */
  readonly diff: string;
  /** Whether credentials were hidden in it, so that it cannot be applied. */
  readonly hidesSecrets: boolean;
}

export interface TextReport extends DiffReport {
  file?: string;
  fileChange?: FileChange;
  relocation?: FileRelocation;
  /** The whole result, with its secrets. */
  text: string;
  isChanged: boolean;
  readonly changes: Change[];
}

export interface FilesReport<File extends TextReport = TextReport> extends DiffReport {
  files: File[];
  readonly changes: Change[];
  /** `changes` as JSON, with each number spelled as in its file. */
  changesAsJson(): string;
  /**
   * The same text, for printing without holding it whole. `showSecrets: false` hides the secrets that the edit was to
   * show.
   */
  changesAsJsonPieces(options?: { showSecrets?: false }): Iterable<string>;
}

function changeOf<T>(
  { source, fileChange, relocation }: ShownEdit,
  change: PackedChange,
  convert: (node: Node) => T,
  mayShowSecrets: boolean = true,
): Omit<Change, 'old' | 'new'> & { old?: T; new?: T } {
  const { file } = source.options;
  const { build, line, resource, namespace } = change;
  const { path, old, new: fresh } = (mayShowSecrets && change.unhidden) || change;
  return Object.assign(
    build !== undefined ? { build } : file === undefined ? {} : { file },
    build === undefined && (fileChange ? { fileChange } : relocation && { relocation }),
    { ...(build === undefined && line !== undefined && { line }), resource, ...(namespace && { namespace }), path },
    old !== undefined && { old: convert(unpack(old)) },
    fresh !== undefined && { new: convert(unpack(fresh)) },
  );
}

export function reportDiff(edit: Edited, showSecrets: boolean = false): DiffReport {
  const { text, hidesSecrets } = unifiedDiff(edit, showSecrets);
  return { diff: text, hidesSecrets };
}

export function reportText(edit: ShownEdit, showSecrets: boolean = false): TextReport {
  let known: Partial<Diff> = {};
  const diffOf = (): Diff => {
    const diff = unifiedDiff(edit, showSecrets);
    // The diffs of the files that a split makes are together longer than its input.
    known = edit.fileChange === 'created' ? { hidesSecrets: diff.hidesSecrets } : diff;
    return diff;
  };
  return {
    file: edit.source.options.file,
    ...(edit.fileChange && { fileChange: edit.fileChange }),
    ...(edit.relocation && { relocation: edit.relocation }),
    text: edit.text,
    isChanged: edit.splices.length > 0,
    get changes() {
      return edit.changes.map((change) => changeOf(edit, change, toData));
    },
    get diff() {
      return known.text ?? diffOf().text;
    },
    get hidesSecrets() {
      return known.hidesSecrets ?? diffOf().hidesSecrets;
    },
  };
}

/** Change by change, as one tree of them all would be many times the size of its text. */
function* changesAsJsonPieces(edits: readonly ShownEdit[], mayShowSecrets?: boolean): Generator<string> {
  let opener = '[';
  for (const edit of edits) {
    for (const change of edit.changes) {
      const json = printJson(fromData(changeOf(edit, change, (node) => new Verbatim(node), mayShowSecrets)));
      yield [opener, ...json.split('\n')].join('\n  ');
      opener = ',';
    }
  }
  yield opener === '[' ? '[]' : '\n]';
}

/** `files` are the reports of `edits`. */
export function reportFiles<File extends TextReport>(edits: readonly ShownEdit[], files: File[]): FilesReport<File> {
  return {
    files,
    get changes() {
      return files.flatMap(({ changes }) => changes);
    },
    get diff() {
      return files.map(({ diff }) => diff).join('');
    },
    get hidesSecrets() {
      return files.some(({ hidesSecrets }) => hidesSecrets);
    },
    changesAsJson: () => [...changesAsJsonPieces(edits)].join(''),
    changesAsJsonPieces: (options) => changesAsJsonPieces(edits, options?.showSecrets),
  };
}
