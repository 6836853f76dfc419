/** Every place where a repository's kustomizations, Flux Kustomizations, Applications and charts write a path. */
import { basename, dirname, posix } from 'node:path';
import { declarationsOf, type Declaration } from '../../kustomize/gitops/declaration.js';
import { readIfSound, readManifests } from '../../kustomize/gitops/manifests.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { inputsOf, pluginConfigurationsOf } from '../../kustomize/settings/inputs.js';
import type { Kustomization } from '../../kustomize/settings/kustomization.js';
import type { Origin } from '../../kustomize/tree/origin.js';
import { readSettings, type BuildText } from '../../kustomize/tree/read.js';
import { builtItemsAt, builtAt, builtMap, builtTextAt, type BuiltValue } from '../../kustomize/tree/tree.js';
import { isRemote } from '../../kustomize/workspace.js';
import type { BuildIndex } from '../../repository/build-index/build-index.js';
import { mayDeclare, textOrNothing } from '../../repository/build-index/declared-files.js';
import { textAt } from '../../yaml/lookup.js';

export interface WrittenPath {
  readonly origin: Origin;
  /** What the scalar has before the path, such as `key=`, `$values/` or `file://`. */
  readonly prefix: string;
  readonly text: string;
  /** The folder that the path starts at. */
  readonly base: string;
  /** A generator's file, whose name is its key. */
  readonly givesKey?: boolean;
  /** Set for the `path` of a Flux Kustomization or an Application. */
  readonly declaration?: Declaration;
}

/** The fields that hold paths and that the build model does not follow. `*` is each item of a list. */
const PATH_FIELDS = {
  kustomization: ['helmGlobals.chartHome', 'helmGlobals.configHome', 'helmChartInflationGenerator.*.chartHome'],
  /** By the kind of a plugin's configuration. They start at the kustomization. */
  plugins: new Map([
    ['ksops', ['files.*', 'secretFrom.*.files.*', 'secretFrom.*.binaryFiles.*', 'secretFrom.*.envs.*']],
  ]),
  /** These start at the declaration's folder. */
  flux: ['components.*'],
  argo: ['kustomize.components.*', 'kustomize.patches.*.path', 'helm.valueFiles.*', 'helm.fileParameters.*.path'],
  /** These start at the root of the source. */
  argoFromRoot: ['directory.jsonnet.libs.*'],
  chart: ['dependencies.*.repository'],
};

function valuesAt(value: BuiltValue | undefined, [step, ...rest]: readonly string[]): BuiltValue[] {
  if (!value || step === undefined) return value?.kind === 'scalar' ? [value] : [];
  return (step === '*' ? builtItemsAt(value) : [builtAt(value, step)]).flatMap((child) => valuesAt(child, rest));
}

const originsAt = (value: BuiltValue | undefined, fields: readonly string[]): Origin[] =>
  fields.flatMap((field) => valuesAt(value, field.split('.'))).map(({ origin }) => origin);

/** As it is in the file, before any variable is substituted. */
const writtenTextOf = ({ node }: Origin): string => textAt(node) ?? '';

function pathAt(origin: Origin, base: string, prefixPattern?: RegExp): WrittenPath[] {
  const whole = writtenTextOf(origin);
  const prefix = prefixPattern?.exec(whole)?.[0] ?? '';
  const text = whole.slice(prefix.length);
  return text === '' || isRemote(text) ? [] : [{ origin, prefix, text, base }];
}

const readRoot = (text: BuildText): BuiltValue[] => [readSettings(text)];

function pathsOfKustomization(kustomization: Kustomization, { builder: { files } }: BuildIndex): WrittenPath[] {
  const { folder, plugins, origin } = kustomization;
  const named = inputsOf(kustomization, files).map(({ entry }): WrittenPath => {
    const prefix = writtenTextOf(entry.origin).slice(0, -entry.text.length);
    const givesKey = prefix === '' && textAt(entry.origin.node?.owner?.parent?.owner?.key) === 'files';
    return { origin: entry.origin, prefix, text: entry.text, base: folder, givesKey };
  });
  const configurations = pluginConfigurationsOf([...plugins.generators, ...plugins.transformers], folder, files);
  const others = [
    ...readIfSound(files, origin.file, readRoot).flatMap((root) => originsAt(root, PATH_FIELDS.kustomization)),
    ...configurations.flatMap(({ kind, root }) => originsAt(root, PATH_FIELDS.plugins.get(kind) ?? [])),
  ];
  return [...named, ...others.flatMap((other) => pathAt(other, folder, /^[^=]*=/))];
}

function pathsOfDeclaration(declaration: Declaration, { sources }: BuildIndex): WrittenPath[] {
  const place = sources.locate(declaration);
  if (!place) return [];
  const { spec, tool } = declaration;
  const own = originsAt(spec, ['path']).flatMap((origin) => pathAt(origin, place.root, /^\//));
  const inner = originsAt(spec, PATH_FIELDS[tool]).flatMap((origin) => {
    const text = writtenTextOf(origin);
    if (tool === 'argo' && text.startsWith('$')) return [];
    return text.startsWith('/') ? pathAt(origin, place.root, /^\//) : pathAt(origin, place.folder);
  });
  const fromRoot = originsAt(spec, PATH_FIELDS.argoFromRoot).flatMap((origin) => pathAt(origin, place.root, /^\//));
  return [...own.map((path) => ({ ...path, declaration })), ...inner, ...fromRoot];
}

/** `$values/apps/web/values.yaml` starts at the root of the source whose `ref` is `values`. */
function pathsThroughRefs(resource: BuiltResource, index: BuildIndex): WrittenPath[] {
  const sources = builtItemsAt(resource.root, 'spec', 'sources');
  return sources
    .flatMap((source) => originsAt(source, PATH_FIELDS.argo))
    .flatMap((origin) => {
      const [, ref, path = ''] = /^\$([\w-]+)\/(.+)$/.exec(writtenTextOf(origin)) ?? [];
      const spec = sources.find((source) => builtTextAt(source, 'ref') === ref);
      if (!spec) return [];
      const folder = posix.dirname(path);
      const declaration: Declaration = {
        tool: 'argo',
        resource,
        spec,
        sourceIndex: undefined,
        path: folder,
        pathOrigin: origin,
      };
      const root = index.sources.locate(declaration)?.root;
      return root === undefined ? [] : pathAt(origin, root, /^[^/]*\//).map((found) => ({ ...found, declaration }));
    });
}

function resourcesWhere(
  { paths, builder: { files } }: BuildIndex,
  isWanted: (text: string) => boolean,
): BuiltResource[] {
  return paths
    .filter((path) => isWanted(textOrNothing(files.loader, path)))
    .flatMap((path) => readIfSound(files, files.loader.realPath(path), readManifests));
}

/** As the builds of their parents patch them, and as they are written. */
export function declaringResources(index: BuildIndex): BuiltResource[] {
  return [
    ...index.finalBuilds.flatMap(({ declaration }) => declaration?.resource ?? []),
    ...resourcesWhere(index, mayDeclare),
  ];
}

/** Flux's ArtifactGenerator copies `@SOURCE/PATH`. Where the artifact keeps that path, a Kustomization's `path` names both. */
function pathsOfArtifacts(resource: BuiltResource, { sources }: BuildIndex): WrittenPath[] {
  const spec = builtAt(resource.root, 'spec');
  const copies = builtItemsAt(spec, 'artifacts').flatMap((artifact) => builtItemsAt(artifact, 'copy'));
  return copies.flatMap((copy) => {
    const [, alias, path = ''] = /^@([^/]+)\/(.+)$/.exec(builtTextAt(copy, 'from')) ?? [];
    const source = builtItemsAt(spec, 'sources').find((one) => builtTextAt(one, 'alias') === alias);
    if (!source) return [];
    const folder = path.replace(/\/[^/]*(\*.*)?$/, '');
    const root = sources.locate({
      tool: 'flux',
      resource,
      spec: builtMap(source.origin, new Map([['sourceRef', source]])),
      sourceIndex: undefined,
      path: folder,
      pathOrigin: copy.origin,
    })?.root;
    const keepsPath = `${builtTextAt(copy, 'to')}/`.startsWith(`@artifact/${folder}/`);
    const origins = originsAt(copy, keepsPath ? ['from', 'to'] : ['from']);
    return root === undefined ? [] : origins.flatMap((origin) => pathAt(origin, root, /^[^/]*\//));
  });
}

function pathsOfCharts({ paths, builder: { files } }: BuildIndex): WrittenPath[] {
  return paths
    .filter((path) => basename(path) === 'Chart.yaml')
    .flatMap((path) => readIfSound(files, files.loader.realPath(path), readRoot))
    .flatMap((root) => originsAt(root, PATH_FIELDS.chart))
    .filter((origin) => writtenTextOf(origin).startsWith('file://'))
    .flatMap((origin) => pathAt(origin, dirname(origin.file), /^file:\/\//));
}

/** A path that several builds read comes once for each. */
export function writtenPathsIn(index: BuildIndex): WrittenPath[] {
  const resources = declaringResources(index);
  return [
    ...[...index.graph.kustomizations.values()].flatMap((kustomization) => pathsOfKustomization(kustomization, index)),
    ...resources.flatMap(declarationsOf).flatMap((declaration) => pathsOfDeclaration(declaration, index)),
    ...resources.flatMap((resource) => pathsThroughRefs(resource, index)),
    ...resourcesWhere(index, (text) => text.includes('ArtifactGenerator'))
      .filter(({ kind }) => kind === 'ArtifactGenerator')
      .flatMap((resource) => pathsOfArtifacts(resource, index)),
    ...pathsOfCharts(index),
  ];
}
