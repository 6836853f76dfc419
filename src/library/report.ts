/** What the editing functions give back. Diffs and changes are worked out only if they are read. */
import { unifiedDiff, type Diff, type Edited } from '../diff/unified.js';
import type { FileChange, ShownEdit } from '../edit/text-edit.js';
import { fromData, toData, Verbatim, type Data } from '../yaml/data.js';
import type { Node } from '../yaml/nodes.js';
import { printJson } from '../yaml/print/flow.js';

/** `old` is missing for an addition, and `new` for a removal. */
export interface Change {
  file?: string;
  /** Set if the file itself comes or goes with this change. */
  fileChange?: FileChange;
  resource: string;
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
}

function changesOf<T>(
  { source, changes, fileChange }: ShownEdit,
  convert: (node: Node) => T,
): (Omit<Change, 'old' | 'new'> & { old?: T; new?: T })[] {
  const { file } = source.options;
  return changes.map(({ resource, path, old, new: fresh }) => ({
    ...(file !== undefined && { file }),
    ...(fileChange && { fileChange }),
    resource,
    path,
    ...(old && { old: convert(old) }),
    ...(fresh && { new: convert(fresh) }),
  }));
}

export function reportDiff(edit: Edited, showSecrets: boolean = false): DiffReport {
  const { text, hidesSecrets } = unifiedDiff(edit, showSecrets);
  return { diff: text, hidesSecrets };
}

export function reportText(edit: ShownEdit, showSecrets: boolean = false): TextReport {
  let known: Diff | undefined;
  const diffOf = (): Diff => (known ??= unifiedDiff(edit, showSecrets));
  return {
    file: edit.source.options.file,
    ...(edit.fileChange && { fileChange: edit.fileChange }),
    text: edit.text,
    isChanged: edit.splices.length > 0,
    get changes() {
      return changesOf(edit, toData);
    },
    get diff() {
      return diffOf().text;
    },
    get hidesSecrets() {
      return diffOf().hidesSecrets;
    },
  };
}

/** Change by change, as one tree of them all would be many times the size of its text. */
function changesAsJson(edits: readonly ShownEdit[]): string {
  const items = edits.flatMap((edit) =>
    changesOf(edit, (node) => new Verbatim(node)).map((change) => printJson(fromData(change)).replaceAll('\n', '\n  ')),
  );
  return items.length === 0 ? '[]' : `[\n  ${items.join(',\n  ')}\n]`;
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
    changesAsJson: () => changesAsJson(edits),
  };
}
