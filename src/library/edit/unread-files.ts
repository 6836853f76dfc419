/** Warns of the files that only a generator read which an edit has removed. */
import { resolve } from 'node:path';
import { noteFor } from '../../diagnostics/note.js';
import { displayPath, resolveIn } from '../../files/paths.js';
import { filesOfGenerator } from '../../kustomize/settings/inputs.js';
import { editedLayer, layersOf } from '../../references/edited-files.js';
import type { Layer } from '../../repository/layer.js';
import type { Repository } from '../../repository/repository.js';
import type { FileEdit } from '../../run/save.js';
import type { Note } from '../../support/errors.js';

function generatorFilesOf({ kustomization, plugins }: Layer): string[] {
  return [kustomization, ...plugins].flatMap(({ generators, folder }) =>
    generators.flatMap(filesOfGenerator).flatMap((entry) => (entry ? resolveIn(folder, entry.text) : [])),
  );
}

export function unreadDataFiles(edits: readonly FileEdit[], repository: Repository): Note[] {
  const byPath = new Map(edits.map((edit) => [resolve(edit.file.name), edit]));
  const layers = [...layersOf(repository)];
  const readBefore = new Set(layers.filter(({ file }) => byPath.has(file)).flatMap(generatorFilesOf));
  if (readBefore.size === 0) return [];
  const layersAfter = layers.flatMap((layer) => {
    const edit = byPath.get(layer.file);
    return edit ? (editedLayer(layer, edit.text, repository) ?? []) : layer;
  });
  const readAfter = new Set(layersAfter.flatMap(({ inputs }) => inputs.map(({ path }) => path)));
  const message = 'the only generator that read this file is gone; delete the file if nothing else needs it';
  return [...readBefore]
    .filter((path) => !readAfter.has(path) && repository.has(path) && byPath.get(path)?.fileChange !== 'deleted')
    .map((path) => noteFor('file-left', message, { file: displayPath(path) }));
}
