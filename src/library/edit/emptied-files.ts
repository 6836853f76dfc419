/** A file that an edit has emptied goes, and with it its entry in each kustomization. */
import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { noteFor } from '../../diagnostics/note.js';
import type { EditorOptions } from '../../edit/document-edit.js';
import { Editor } from '../../edit/editor.js';
import { isDeletable } from '../../files/deletion.js';
import { displayPath } from '../../files/paths.js';
import { readTextFile, STDIN, type TextFile } from '../../files/read.js';
import { writtenInputsOf, type Input } from '../../kustomize/settings/inputs.js';
import { KUSTOMIZATION_NAMES } from '../../kustomize/settings/kustomization.js';
import { locationOfOrigin } from '../../kustomize/tree/origin.js';
import { treeOfNode, writtenKustomization } from '../../kustomize/written.js';
import { printPath, type Step } from '../../path/path.js';
import type { Repository } from '../../repository/repository.js';
import type { FileEdit } from '../../run/save.js';
import type { Note } from '../../support/errors.js';
import { keyText } from '../../yaml/lookup.js';
import type { Entry } from '../../yaml/nodes.js';
import { Source } from '../../yaml/source.js';
import { cut } from '../../yaml/splice/splice.js';

type Options = Pick<EditorOptions, 'report' | 'wording' | 'aliases'>;

const isOnDisk = ({ name }: TextFile): boolean =>
  name !== STDIN && statSync(name, { throwIfNoEntry: false })?.isFile() === true;
const shownName = (path: string): string => displayPath(path);

/** The paths by which a kustomization may list the file. A kustomization itself is listed by its folder. */
function pathsOf({ name }: TextFile): string[] {
  const paths = [...new Set([resolve(name), realpathSync.native(name)])];
  return KUSTOMIZATION_NAMES.includes(basename(name)) ? [...paths, ...paths.map(dirname)] : paths;
}

function stepsTo(entry: Entry | undefined): Step[] {
  if (!entry?.parent) return [];
  const { kind, entries, owner } = entry.parent;
  const step: Step =
    kind === 'seq' ? { kind: 'index', index: entries.indexOf(entry) } : { kind: 'key', key: keyText(entry) ?? '' };
  return [...stepsTo(owner), step];
}

/** An item such as `{path: a.yaml, target: ...}` is nothing without its file. */
function pathToEntry({ entry }: Input): string {
  const steps = stepsTo(entry.origin.node?.owner);
  const [item, last] = steps.slice(-2);
  return printPath(item?.kind === 'index' && last?.kind === 'key' && last.key === 'path' ? steps.slice(0, -1) : steps);
}

/** One edit that does what `first` and then `second` do. */
function joined(first: FileEdit, second: FileEdit): FileEdit {
  if (first.splices.length === 0) return second;
  const documents = new Map(first.documents);
  for (const [index, [before, after]] of second.documents)
    documents.set(index, [(first.documents.get(index) ?? [before])[0], after]);
  return {
    ...first,
    text: second.text,
    splices: [{ start: 0, end: first.source.text.length, text: second.text }],
    changes: [...first.changes, ...second.changes],
    documents,
  };
}

/** Takes the entries for the paths that are `gone` out of a kustomization whose text is now `text`. */
function unlisted(
  file: TextFile,
  text: string,
  folder: string,
  gone: Set<string>,
  options: Options,
): FileEdit | undefined {
  const sourceOptions = { file: file.name, template: false };
  const document = [...new Source(text, sourceOptions).documents()].find(({ root }) => root.kind === 'map');
  if (!document) return undefined;
  const kustomization = { ...writtenKustomization(treeOfNode(document.root, document)), folder };
  const inputs = writtenInputsOf(kustomization).filter(({ path }) => gone.has(path));
  if (inputs.length === 0) return undefined;
  const { report, wording, aliases } = options;
  const editor = new Editor([{ op: 'unset', path: inputs.map(pathToEntry), existing: true }], {
    report,
    wording,
    aliases,
    doc: document.index,
    schema: false,
  });
  const edit = editor.edit(text, sourceOptions);
  editor.finish(file.name);
  for (const { role, path, entry } of inputs) {
    if (role !== 'data') continue;
    const message = `the build read ${shownName(path)} as data, and no longer includes that file`;
    edit.notes.push(noteFor('build-input-deleted', message, locationOfOrigin(entry.origin)));
  }
  return { ...edit, file };
}

/** The paths that kustomizations list and that pass through a symbolic link, by where they really lead. */
function listedAliases(repository: Repository): Map<string, string[]> {
  const aliases = new Map<string, string[]>();
  for (const path of repository.listedPaths()) {
    const real = existsSync(path) ? realpathSync.native(path) : path;
    if (real !== path) aliases.set(real, [...(aliases.get(real) ?? []), path]);
  }
  return aliases;
}

/** Deletes what can be deleted, and returns the paths that no kustomization should list any more. */
function markDeleted(edits: readonly FileEdit[], repository: Repository, notes: Note[]): Set<string> {
  const emptied = edits.filter(({ file, removals }) => removals?.leavesNothing && isOnDisk(file));
  for (const { file } of emptied) for (const path of pathsOf(file)) repository.searchAround(path);
  const aliases = emptied.length > 0 ? listedAliases(repository) : undefined;
  const gone = new Set<string>();
  for (const edit of emptied) {
    const { file } = edit;
    if (!isDeletable(file.name)) {
      const message = 'this is a link, and other names may lead to its file, so it is emptied and not deleted';
      notes.push(noteFor('file-kept', message, { file: file.name }));
      continue;
    }
    const paths = pathsOf(file).flatMap((path) => [path, ...(aliases?.get(path) ?? [])]);
    for (const path of paths) gone.add(path);
    const link = aliases?.get(realpathSync.native(file.name))?.find((path) => lstatSync(path).isSymbolicLink());
    if (link !== undefined) {
      const message = `the link ${shownName(link)} leads here, so this file is emptied and not deleted`;
      notes.push(noteFor('file-kept', message, { file: file.name }));
      continue;
    }
    edit.fileChange = 'deleted';
    edit.splices = [cut(0, file.text.length)];
    edit.text = '';
  }
  return gone;
}

/** Turns the edits that leave nothing into deletions, and adds the edits of the kustomizations to `edits`. */
export function deleteEmptiedFiles(edits: FileEdit[], repository: Repository, options: Options): Note[] {
  const notes: Note[] = [];
  const gone = markDeleted(edits, repository, notes);
  if (gone.size === 0) return notes;
  const positions = new Map(
    edits.flatMap(({ file }, at) => (isOnDisk(file) ? [[realpathSync.native(file.name), at] as const] : [])),
  );
  for (const layer of new Set(
    [...gone].flatMap((path) => repository.entriesNaming(path).map(({ kustomization }) => kustomization)),
  )) {
    const real = realpathSync.native(layer.file);
    const at = positions.get(real) ?? edits.length;
    const earlier = edits[at];
    if (earlier?.fileChange === 'deleted') continue;
    const own = layer.tool === 'kustomize' ? writtenInputsOf(layer.kustomization) : [];
    for (const { path, entry } of layer.inputs.slice(own.length)) {
      if (!gone.has(path)) continue;
      // A Flux Kustomization, or a transformer's configuration in a file of its own.
      const isFlux = layer.tool === 'flux';
      const message = isFlux
        ? `this builds ${shownName(path)}, whose kustomization is deleted`
        : `one of its transformers reads ${shownName(path)}, which is deleted`;
      const location = isFlux ? locationOfOrigin(entry.origin) : {};
      notes.push(noteFor('build-input-deleted', message, { ...location, file: shownName(layer.file) }));
    }
    if (own.length === 0) continue;
    const file = earlier?.file ?? readTextFile(shownName(layer.file));
    const edit = unlisted(file, earlier?.text ?? file.text, layer.folder, gone, options);
    if (!edit) continue;
    notes.push(...edit.notes);
    edits[at] = earlier ? joined(earlier, edit) : edit;
    positions.set(real, at);
  }
  return notes;
}
