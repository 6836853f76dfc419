/** What Flux writes into the kustomization at its `path`, and what it adds after the build. */
import { pathBelow, resolveIn, within } from '../../files/paths.js';
import { withSlashes } from '../../files/windows.js';
import type { Build, Builder } from '../builder.js';
import type { BuildFiles } from '../files.js';
import { withMetadata } from '../metadata.js';
import { withRoot, type BuiltResource } from '../resource.js';
import { Fields } from '../settings/fields.js';
import { KUSTOMIZATION_NAMES, type Image, type Kustomization, type Patch } from '../settings/kustomization.js';
import { mergePatchOf, readImage, readKustomization, readPatch, readSelector } from '../settings/read.js';
import { writtenBy } from '../tree/origin.js';
import { readSettings, type BuildText } from '../tree/read.js';
import { builtData, printAsGoJson } from '../tree/scalars.js';
import { builtMembersAt, builtScalar, builtTextAt, type BuiltScalar, type BuiltValue } from '../tree/tree.js';
import { emptyKustomization, recordPlan, type BuildPlan, type Declaration, type SourceFolder } from './declaration.js';
import { walkFolder } from './manifests.js';
import { SourceIgnore } from './source-ignore.js';

const readLeniently = (text: BuildText): Kustomization => readKustomization(readSettings(text), false);

/** For a folder with no kustomization: every YAML file below it, down to the folders that have one. */
function generatedKustomization(
  { pathOrigin }: Declaration,
  { root, folder, isIgnored }: SourceFolder,
  files: BuildFiles,
): { kustomization: Kustomization; paths: string[] } {
  const sourceIgnore = new SourceIgnore(files, root);
  const resources: BuiltScalar[] = [];
  const paths = [folder, ...KUSTOMIZATION_NAMES.map((name) => within(folder, name))];
  walkFolder(files.loader, folder, (path, isFolder) => {
    if ((!isFolder && !/\.ya?ml$/.test(path)) || isIgnored(path) || sourceIgnore.excludes(path, isFolder)) return false;
    if (isFolder && files.kustomizationFilesIn(path).length === 0) return true;
    resources.push(builtScalar(`./${withSlashes(pathBelow(folder, path))}`, 'string', pathOrigin));
    return false;
  });
  const kustomization = { ...emptyKustomization(folder, pathOrigin), resources };
  return { kustomization, paths: [...paths, ...sourceIgnore.paths] };
}

/** An entry for a name that the file has too changes only the parts that it gives. */
function withImage(images: readonly Image[], image: Image): Image[] {
  const at = images.findIndex(({ name }) => name === image.name);
  const old = images[at];
  if (!old) return [...images, image];
  const { newTag, digest } = image.newTag || image.digest ? image : old;
  return images.with(at, { ...old, origin: image.origin, newName: image.newName ?? old.newName, newTag, digest });
}

/** Before v1, a Kustomization had two more fields, whose patches are data and not text. */
function oldPatchesIn(spec: Fields): Patch[] {
  const asText = (value: BuiltValue): BuiltScalar =>
    builtScalar(printAsGoJson(builtData(value)), 'string', value.origin);
  const jsonPatches = spec.maps('patchesJson6902', (entry): Patch => {
    const target = entry.map('target', readSelector);
    return { ...mergePatchOf(asText(entry.any('patch') ?? entry.value)), field: 'patchesJson6902', target };
  });
  return [...spec.items('patchesStrategicMerge').map(asText).map(mergePatchOf), ...jsonPatches];
}

export function withFluxSpec(top: Kustomization, value: BuiltValue): Kustomization {
  // A field of the wrong type is for the resource's schema to report.
  return Fields.read(value, 'spec', { isStrict: false, failures: [] }, (spec) => ({
    ...top,
    namespace: spec.scalar('targetNamespace') ?? top.namespace,
    namePrefix: spec.scalar('namePrefix') ?? top.namePrefix,
    nameSuffix: spec.scalar('nameSuffix') ?? top.nameSuffix,
    components: [...top.components, ...spec.scalars('components')],
    patches: [...top.patches, ...spec.maps('patches', readPatch), ...oldPatchesIn(spec)],
    images: spec.maps('images', readImage).reduce(withImage, [...top.images]),
  }));
}

export function planFlux(declaration: Declaration, source: SourceFolder, files: BuildFiles): BuildPlan {
  const written = files.kustomizationIn(source.folder, readLeniently);
  const { kustomization: top, paths } = written
    ? { kustomization: written, paths: [] }
    : generatedKustomization(declaration, source, files);
  const amended = withFluxSpec(top, declaration.spec);
  const pathOf = ({ text }: BuiltScalar): string => resolveIn(source.folder, text);
  const mayBeMissing = builtTextAt(declaration.spec, 'ignoreMissingComponents') === 'true';
  const added = mayBeMissing ? amended.components.slice(top.components.length) : [];
  const missing = added.filter((entry) => !files.loader.typeOf(pathOf(entry)));
  const kustomization = { ...amended, components: amended.components.filter((entry) => !missing.includes(entry)) };
  return { kustomization, method: 'kustomize', paths: [...paths, ...missing.map(pathOf)], unknowns: [], failures: [] };
}

/** Before substitution and `commonMetadata`. Flux does not sort. */
export function buildFlux(plan: BuildPlan, builder: Builder): Build {
  return recordPlan(plan, builder.buildFrom(plan.kustomization, false));
}

/** It reaches no template and no selector. */
export function withCommonMetadata({ spec }: Declaration, resource: BuiltResource): BuiltResource {
  let { root } = resource;
  for (const key of ['labels', 'annotations'] as const) {
    for (const [name, value] of builtMembersAt(spec, 'commonMetadata', key)) {
      root = withMetadata(root, [key, name], builtTextAt(value), writtenBy(key, value.origin));
    }
  }
  return withRoot(resource, root);
}
