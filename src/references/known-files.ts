/** The files that a rename has to know: its targets, and the others that are built with them. */
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { displayPath } from '../files/paths.js';
import { isNamedAsKustomization } from '../kustomize/settings/kustomization.js';
import { filesBuiltBy } from '../repository/builds.js';
import type { Layer } from '../repository/layer.js';
import type { Placements } from '../repository/placements.js';
import type { Repository } from '../repository/repository.js';
import type { Input } from '../run/inputs.js';
import { KyeditError } from '../support/errors.js';
import type { KnownFile } from './occurrences.js';

function yamlFilesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => /\.ya?ml$/.test(name))
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** The kustomizations that a file is part of in any way, from the outermost. */
function buildsAround(path: string, repository: Repository, placements: Placements): Layer[] {
  const own = isNamedAsKustomization(path) ? repository.kustomizationIn(dirname(path)) : undefined;
  const chains = placements.chainsOfFile(path);
  const listers = [...repository.entriesNaming(path).map(({ kustomization }) => kustomization), ...(own ? [own] : [])];
  return [...chains, ...listers.flatMap((kustomization) => placements.chainsFrom(kustomization))].flatMap(
    (chain) => chain.at(-1) ?? [],
  );
}

/** For a kustomization: the files that it reads as data, as its generators do. */
function dataFilesOf(path: string, repository: Repository): string[] {
  const layer = isNamedAsKustomization(path) ? repository.kustomizationIn(dirname(path)) : undefined;
  return layer?.inputs.filter(({ role }) => role === 'data').map((input) => input.path) ?? [];
}

export function pathsReadBy(builds: Iterable<Layer>, repository: Repository): string[] {
  const paths: string[] = [];
  const found = new Set(builds);
  for (const kustomization of found) {
    paths.push(kustomization.file);
    for (const { path } of kustomization.inputs) {
      const inner = repository.kustomizationIn(path);
      if (inner) found.add(inner);
      else paths.push(...(kustomization.tool === 'flux' ? filesBuiltBy(repository, kustomization) : [path]));
    }
  }
  return paths;
}

export function targetsAmong(inputs: readonly Input[]): KnownFile[] {
  return inputs.flatMap(({ file, about }): KnownFile | [] =>
    file instanceof KyeditError
      ? []
      : { name: about.sourceOptions.file ?? file.name, text: file.text, about, isTarget: true },
  );
}

export function fileAt(path: string, repository: Repository): KnownFile {
  const name = displayPath(path);
  return { name, text: repository.textOf(path), about: repository.file(name), isTarget: false };
}

/**
 * Reads the other files of a build only if a target mentions `name`. For a target in no build, reads the files of its
 * folder.
 */
export function knownFiles(inputs: readonly Input[], name: string, placements: Placements): KnownFile[] {
  const targets = targetsAmong(inputs);
  const repository = targets[0]?.about.repository;
  if (!repository) return [];
  const builds = new Set<Layer>();
  const data = new Set<string>();
  const folders = new Set<string>();
  for (const { text, about } of targets) {
    if (about.path === undefined) continue;
    // A full host name reaches an object from any build.
    for (const path of dataFilesOf(about.path, repository)) if (repository.textOf(path).includes(name)) data.add(path);
    if (!text.includes(name)) continue;
    const around = buildsAround(about.path, repository, placements);
    for (const build of around) builds.add(build);
    if (around.length === 0) folders.add(dirname(about.path));
  }
  const others = new Set([...pathsReadBy(builds, repository), ...[...folders].flatMap(yamlFilesIn), ...data]);
  for (const { about } of targets) others.delete(about.path ?? '');
  return targets.concat([...others].map((path) => fileAt(path, repository)));
}
