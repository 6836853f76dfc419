/** The ways from a file up to the kustomizations that nothing else lists. */
import { dirname } from 'node:path';
import { filesBelow, foldersUpFrom } from '../files/search.js';
import type { Layer } from './layer.js';
import type { Repository } from './repository.js';

/** The kustomizations that include a file, or the folder of another kustomization. */
export function parentsOf(repository: Repository, path: string): Layer[] {
  const parents = repository.entriesNaming(path).filter(({ use }) => use === 'resource' || use === 'component');
  // Where its path has no kustomization, Flux takes all that is below, down to the folders that have a kustomization.
  for (const folder of foldersUpFrom(dirname(path))) {
    if (repository.kustomizationIn(folder)) break;
    parents.push(
      ...repository
        .entriesNaming(folder)
        .filter(({ kustomization, use }) => kustomization.tool === 'flux' && use === 'resource'),
    );
  }
  return [...new Set(parents.map(({ kustomization }) => kustomization))];
}

/** What Flux builds goes to the cluster, and into no other build. */
export function includersOf(repository: Repository, { tool, folder }: Layer): Layer[] {
  return tool === 'flux' ? [] : parentsOf(repository, folder);
}

/** The kustomizations whose settings act when `kustomization` is built, in order: its components, and then itself. */
export function withComponents(repository: Repository, kustomization: Layer, seen: Set<Layer> = new Set()): Layer[] {
  if (seen.has(kustomization)) return [];
  seen.add(kustomization);
  const components = kustomization.inputs.flatMap(({ role, path }) => {
    const component = role === 'component' && repository.kustomizationIn(path);
    return component ? withComponents(repository, component, seen) : [];
  });
  return [...components, kustomization];
}

/** The local files whose resources a kustomization builds, at any depth. */
export function filesBuiltBy(repository: Repository, kustomization: Layer): string[] {
  const files = new Set<string>();
  const found = new Set([kustomization]);
  for (const { inputs, tool } of found) {
    for (const { role, path } of inputs) {
      if (role !== 'resource' && role !== 'component') continue;
      const inner = repository.kustomizationIn(path);
      if (inner) found.add(inner);
      else if (tool === 'kustomize') files.add(path);
      else for (const file of filesBelow(path, (name) => /\.ya?ml$/.test(name))) files.add(file);
    }
  }
  return [...files];
}
