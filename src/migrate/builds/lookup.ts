/** Finds the builds that the document under migration belongs to. A text with no file has none. */
import { dirname } from 'node:path';
import type { Scope } from '../../cursor/scope.js';
import { writtenInputsOf } from '../../kustomize/settings/inputs.js';
import type { Kustomization } from '../../kustomize/settings/kustomization.js';
import type { BuildIndex } from '../../repository/build-index/build-index.js';
import type { FinalBuild } from '../../repository/build-index/final-build.js';
import { withinLimits } from '../../repository/build-limits.js';
import { EntryContext, entryContextOf } from '../../repository/entry-context.js';
import { RepositoryFile } from '../../repository/file.js';
import { patchFilesOf, type PatchFile } from '../../repository/patch-files.js';
import type { Repository } from '../../repository/repository.js';
import { groupOf, KUSTOMIZE_GROUP, type Resource } from '../../schema/resource.js';
import { addressOf } from '../../yaml/steps.js';

export interface FileInRepository {
  readonly repository: Repository;
  /** Real. */
  readonly path: string;
}

export function fileOf({ file }: Scope): FileInRepository | undefined {
  if (!(file instanceof RepositoryFile) || file.path === undefined) return undefined;
  return { repository: file.repository, path: file.repository.builder.files.loader.realPath(file.path) };
}

export function indexAround({ repository, path }: FileInRepository): BuildIndex | undefined {
  return withinLimits(() => repository.buildIndexAround(path));
}

/** The builds that a Flux Kustomization declares, one for each cluster. None if its `path` is not here. */
export function buildsDeclaredBy(resource: Resource, file: FileInRepository): FinalBuild[] {
  const address = addressOf(resource.entry).join();
  return (indexAround(file)?.finalBuilds ?? []).filter(({ tool, declaration }) => {
    const origin = tool === 'flux' ? declaration?.resource.origin : undefined;
    if (origin?.file !== file.path || origin.document?.index !== resource.document.index) return false;
    return addressOf(origin.node?.owner).join() === address;
  });
}

/** What the entries of a kustomization, a Component or a Flux Kustomization act on. */
export function contextOf(scope: Scope, resource: Resource = scope.resource): EntryContext | undefined {
  const file = fileOf(scope);
  if (!file) return undefined;
  const { repository, path } = file;
  if (resource.apiVersion === undefined || groupOf(resource.apiVersion) === KUSTOMIZE_GROUP) {
    const kustomization = repository.builder.files.kustomizationIn(dirname(path));
    return kustomization?.origin.file === path ? entryContextOf(repository, kustomization) : undefined;
  }
  if (resource.kind !== 'Kustomization') return undefined;
  const parts = buildsDeclaredBy(resource, file).flatMap(
    (build) => withinLimits(() => indexAround(file)?.build(build).kustomization) ?? [],
  );
  return parts[0] && new EntryContext(repository.builder, parts[0], parts);
}

/** The entries that name the file as a patch, a transformer or a list of replacements. */
export function entriesNaming(scope: Scope): (PatchFile & { context: EntryContext })[] {
  const file = fileOf(scope);
  const graph = file && indexAround(file)?.graph;
  if (!graph) return [];
  const { repository, path } = file;
  const inclusions = graph.inclusionsOf(path);
  if (inclusions.some(({ role }) => role === 'resource')) return [];
  return [...new Set(inclusions.map(({ folder }) => graph.kustomizations.get(folder)!))].flatMap((kustomization) =>
    patchFilesOf(kustomization, repository.builder.files)
      .filter((patchFile) => patchFile.path === path)
      .map((patchFile) => ({ ...patchFile, context: entryContextOf(repository, kustomization) })),
  );
}

/** The kustomizations that a file's resources pass through, the innermost first, each after its components. */
export function kustomizationsAbove(file: FileInRepository): Kustomization[] {
  const index = indexAround(file);
  if (!index) return [];
  const { graph } = index;
  const { loader } = file.repository.builder.files;
  const folders = new Set<string>();
  const addWithComponents = (folder: string, seen: Set<string>): void => {
    const kustomization = graph.kustomizations.get(folder);
    if (!kustomization || folders.has(folder) || seen.has(folder)) return;
    seen.add(folder);
    for (const { role, path } of writtenInputsOf(kustomization)) {
      if (role === 'component') addWithComponents(loader.realPath(path), seen);
    }
    folders.add(folder);
  };
  for (const folder of graph.above([file.path])) addWithComponents(folder, new Set());
  return [...folders].map((folder) => graph.kustomizations.get(folder)!);
}

/** The kustomization of the context's folder, with the settings that Flux or Argo CD writes into it. */
export function declaredSettingsOf(scope: Scope): Kustomization[] {
  const [file, folder] = [fileOf(scope), contextOf(scope)?.kustomization.folder];
  const index = file && folder !== undefined ? indexAround(file) : undefined;
  const builds = index?.finalBuilds.filter((build) => build.declaration && build.folder === folder) ?? [];
  return builds.flatMap((build) => withinLimits(() => index?.build(build).kustomization) ?? []);
}

/** Whether the build of a kustomization may read a file under `configurations`. Nothing is built to find out. */
export function mayHaveConfigurations(scope: Scope): boolean {
  const file = fileOf(scope);
  const graph = file && indexAround(file)?.graph;
  const own = file && graph?.kustomizations.get(dirname(file.path));
  if (!graph || !own) return true;
  // A Component also has the configurations of its includers.
  const folders = graph.below(own.isComponent ? graph.above([own.folder]) : [own.folder]);
  return [...folders].some((folder) => graph.kustomizations.get(folder)?.configurations.length);
}
