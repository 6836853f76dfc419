/** A repository as it is before and after an edit that is not saved yet. */
import { dirname, resolve } from 'node:path';
import type { TextEdit } from '../edit/text-edit.js';
import { STDIN } from '../files/read.js';
import { isNamedAsKustomization, type Kustomization } from '../kustomize/settings/kustomization.js';
import { mayDeclare } from '../repository/build-index/declared-files.js';
import { documentsIn } from '../repository/documents.js';
import { fluxLayer, kustomizeLayer, type Layer } from '../repository/layer.js';
import { Placements, type Chain } from '../repository/placements.js';
import type { Repository } from '../repository/repository.js';
import { BuiltFile, type BuiltInput } from '../run/built-input.js';
import type { Input } from '../run/inputs.js';
import type { FileEdit, RepositoryEdit } from '../run/save.js';
import { resourcesOf } from '../schema/resource.js';
import type { Location } from '../support/errors.js';
import { textAt } from '../yaml/lookup.js';
import type { Splice } from '../yaml/splice/splice.js';
import { fileAt, pathsReadBy, targetsAmong } from './known-files.js';
import { lostObjects, type ChangedFile } from './lost-objects.js';
import { isComputed } from './names.js';
import type { KnownFile } from './occurrences.js';

export interface EditedFiles {
  changed: ChangedFile[];
  placementsBefore: Placements;
  placementsAfter: Placements;
  /** The files, as they are after the edit, that pass the test. With `namespaces`, also all that is built into those. */
  filesAfter(isWanted: (text: string) => boolean, namespaces: ReadonlySet<string>): KnownFile[];
}

const namingOf = ({ namespace, namePrefix, nameSuffix }: Kustomization): string =>
  [namespace?.text, namePrefix?.text, nameSuffix?.text].join();

export function layersOf(repository: Repository): Set<Layer> {
  const paths = [...repository.listedPaths()];
  return new Set(paths.flatMap((path) => repository.entriesNaming(path).map(({ kustomization }) => kustomization)));
}

/** A layer as the new text of its file has it. */
export function editedLayer(layer: Layer, text: string, { builder }: Repository): Layer | undefined {
  const { file, tool, document } = layer;
  const documents = documentsIn(text, file).filter(({ root }) => root.kind === 'map');
  if (tool === 'kustomize') return documents[0] && kustomizeLayer(file, documents[0], builder.files);
  const name = textAt(document.root, 'metadata', 'name');
  return documents
    .flatMap(resourcesOf)
    .map((resource) => (resource.name === name ? fluxLayer(file, resource, builder.files) : undefined))
    .find((edited) => edited?.folder === layer.folder);
}

/** The new settings of the layers that give another namespace, prefix or suffix after the edit. */
function changedNamings(texts: ReadonlyMap<string, string>, repository: Repository): Map<Layer, Kustomization> {
  const settings = new Map<Layer, Kustomization>();
  for (const layer of layersOf(repository)) {
    const text = texts.get(layer.file);
    const edited = text ? editedLayer(layer, text, repository)?.kustomization : undefined;
    if (edited && namingOf(edited) !== namingOf(layer.kustomization)) settings.set(layer, edited);
  }
  return settings;
}

/** Takes each file as if nothing built it, and so searches no repository. */
class Unbuilt extends Placements {
  override chainsOfFile(): Chain[] {
    return [[]];
  }
}

/** Most edits of a key such as `serviceAccountName` change no object's name, which the edited file alone shows. */
export function mayLoseObjects(edit: RepositoryEdit): boolean {
  const { file, about, text, removals, changesNames } = edit;
  if (!changesNames || removals) return removals !== undefined;
  if (isNamedAsKustomization(file.name) || mayDeclare(text)) return true;
  const before = { name: file.name, text: file.text, about, isTarget: true };
  const unbuilt = new Unbuilt(about.repository);
  return lostObjects([{ before, after: { ...before, text }, edit }], unbuilt, unbuilt).length > 0;
}

export function editedFiles(edits: readonly FileEdit[], inputs: readonly Input[], repository: Repository): EditedFiles {
  const keyOf = ({ about }: KnownFile): string => about.path ?? STDIN;
  const known = new Map(targetsAmong(inputs).map((file) => [keyOf(file), file]));
  const before = (path: string): KnownFile => known.get(path) ?? fileAt(path, repository);
  const byPath = new Map(edits.map((edit) => [edit.file.name === STDIN ? STDIN : resolve(edit.file.name), edit]));
  const texts = new Map([...byPath].map(([path, { text }]) => [path, text]));
  const after = (path: string): KnownFile => {
    const file = before(path);
    return { ...file, text: texts.get(path) ?? file.text };
  };
  for (const path of byPath.keys()) if (path !== STDIN) repository.searchAround(path);
  const settings = changedNamings(texts, repository);
  const rebuilt = new Set(pathsReadBy(settings.keys(), repository));
  const renaming = [...byPath].filter(([, edit]) => edit.removals ?? edit.changesNames).map(([path]) => path);
  return {
    changed: [...new Set([...renaming, ...rebuilt])].map((path) => ({
      before: before(path),
      after: after(path),
      edit: rebuilt.has(path) ? undefined : byPath.get(path),
    })),
    placementsBefore: new Placements(repository),
    placementsAfter: new Placements(repository, settings),
    filesAfter(isWanted, namespaces): KnownFile[] {
      const layers = [...layersOf(repository)];
      const placing = layers.filter(({ kustomization }) => namespaces.has(kustomization.namespace?.text ?? ''));
      const placed = new Set(pathsReadBy(placing, repository));
      // The neighbours of a changed file may put its names together from variables.
      const folders = new Set(renaming.map(dirname));
      const isNeighbour = (file: KnownFile): boolean => folders.has(dirname(keyOf(file))) && isComputed(file.text);
      const listed = layers.flatMap((layer) => layer.inputs.map(({ path }) => path));
      return [...new Set([...known.keys(), ...texts.keys(), ...repository.searchedPaths(), ...listed])]
        .map(after)
        .filter((file) => placed.has(keyOf(file)) || isNeighbour(file) || isWanted(file.text));
    },
  };
}

/** Where an offset of the new text was in the old text. New text is at the start of what it has replaced. */
function offsetBefore(splices: readonly Splice[], offset: number): number {
  let growth = 0;
  for (const { start, end, text } of splices) {
    if (offset < start + growth) break;
    if (offset < start + growth + text.length) return start;
    growth += text.length - (end - start);
  }
  return offset - growth;
}

/** For an edit of a build's text, in which all names are final and each value is located in the file that set it. */
export function editedBuild(edit: TextEdit, { input, repository }: BuiltInput): EditedFiles {
  const before = targetsAmong([input])[0]!;
  const splices = edit.splices.toSorted((a, b) => a.start - b.start);
  const locationOf = (offset: number): Location => edit.source.locationOf(offsetBefore(splices, offset));
  const about = new BuiltFile(repository, { file: before.name, locationOf });
  const after = { ...before, text: edit.text, about };
  const placements = new Placements(repository);
  return {
    changed: [{ before, after, edit }],
    placementsBefore: placements,
    placementsAfter: placements,
    filesAfter: () => [after],
  };
}
