/** The resources of a build, as they reach the settings of its kustomization. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { displayPath } from '../files/paths.js';
import type { Build, BuildFile, BuiltResource } from '../schema/build.js';
import { resourcesOf, type Resource } from '../schema/resource.js';
import { itemsAt, textAt, valueAt } from '../yaml/lookup.js';
import { deref, type Value } from '../yaml/nodes.js';
import { filesBuiltBy, parentsOfKustomization } from './builds.js';
import { localName, type Kustomization, type Reference } from './kustomization.js';
import type { Repository } from './repository.js';
import { isTarget } from './targets.js';

type Contents = Pick<Build, 'resources' | 'remotes' | 'isComplete' | 'configurations'>;

const GENERATED_KINDS = { configMapGenerator: 'ConfigMap', secretGenerator: 'Secret' };
const builds = new WeakMap<Kustomization, Build>();

const resourcesByKind = new WeakMap<Repository, Map<string, BuiltResource[]>>();

/** Whether the file says which resources it is for, as a patch, a transformer and a list of replacements do. */
export const isAimed = ({ use, field }: Reference): boolean =>
  use === 'patch' || field === 'replacements.*.path' || field === 'transformers.*';

function buildFile(repository: Repository, path: string): BuildFile {
  return {
    name: displayPath(path),
    context: repository.file(path),
    isInRun: repository.openTexts().has(path),
    documents: repository.documentsOf(path),
  };
}

function asWritten(resource: Resource, file: BuildFile): BuiltResource {
  return { resource, file, names: [resource.name ?? ''], namespaces: [resource.namespace ?? 'default'] };
}

function resourcesIn(repository: Repository, path: string): BuiltResource[] {
  const file = buildFile(repository, path);
  return file.documents.flatMap(resourcesOf).flatMap((resource) => (resource.kind ? asWritten(resource, file) : []));
}

export function resourcesInRun(repository: Repository, kind: string): BuiltResource[] {
  const known = resourcesByKind.get(repository) ?? new Map<string, BuiltResource[]>();
  const found =
    known.get(kind) ??
    [...repository.openTexts()]
      .flatMap(([path, text]) => (text.includes(kind) ? resourcesIn(repository, path) : []))
      .filter(({ resource, file }) => resource.kind === kind && !file.context.isPatch());
  resourcesByKind.set(repository, known.set(kind, found));
  return found;
}

function generatedBy(repository: Repository, { settings, document, file }: Kustomization): BuiltResource[] {
  return Object.entries(GENERATED_KINDS).flatMap(([field, kind]) =>
    itemsAt(settings, field).flatMap((item) => {
      const identity = { apiVersion: 'v1', kind, name: textAt(item, 'name'), namespace: textAt(item, 'namespace') };
      return item.owner ? asWritten({ document, entry: item.owner, ...identity }, buildFile(repository, file)) : [];
    }),
  );
}

/** The contents as they leave a kustomization. */
function renamedBy({ settings }: Kustomization, contents: Contents): Contents {
  const [prefix = '', suffix = '', namespace] = ['namePrefix', 'nameSuffix', 'namespace'].map((key) =>
    textAt(settings, key),
  );
  const resources = contents.resources.map((built) => ({
    ...built,
    names: prefix || suffix ? [...built.names, prefix + built.names.at(-1) + suffix] : built.names,
    namespaces: namespace ? [...built.namespaces, namespace] : built.namespaces,
  }));
  return { ...contents, resources };
}

function joined(parts: Contents[]): Contents {
  return {
    resources: parts.flatMap(({ resources }) => resources),
    remotes: parts.flatMap(({ remotes }) => remotes),
    isComplete: parts.every(({ isComplete }) => isComplete),
    configurations: parts.flatMap(({ configurations }) => configurations),
  };
}

const NOTHING = joined([]);
const UNKNOWN: Contents = { ...NOTHING, isComplete: false };

function ownContents(repository: Repository, by: Kustomization): Contents {
  const { settings, references } = by;
  const bases = ['resources', 'bases', 'components'].flatMap((field) => itemsAt(settings, field));
  const charts = ['helmCharts', 'helmChartInflationGenerator'].flatMap((field) => itemsAt(settings, field));
  const remotes = [
    ...bases.flatMap((item) => (localName('', textAt(item)) === undefined && textAt(item)) || []),
    ...charts.map((chart) => `the chart ${textAt(chart, 'name') ?? textAt(chart, 'chartName')}`),
  ];
  return {
    resources: generatedBy(repository, by),
    remotes,
    isComplete: remotes.length === 0 && itemsAt(settings, 'generators').length === 0,
    configurations: references
      .filter(({ field }) => field === 'configurations.*')
      .flatMap(({ path }) => repository.documentsOf(path).map(({ root }) => deref(root))),
  };
}

/** `way` are the kustomizations that led here. With `until`, it stops where that component would start. */
function gather(repository: Repository, by: Kustomization, way: Kustomization[], until?: Kustomization): Contents {
  if (way.includes(by)) return UNKNOWN;
  const below = [...way, by];
  const listed = ({ path }: Reference): Contents => {
    const inner = repository.kustomizationIn(path);
    if (inner) {
      const contents = gather(repository, inner, below);
      // Flux adds its settings to those of the kustomization in its path.
      return by.tool === 'flux' ? contents : renamedBy(inner, contents);
    }
    if (!existsSync(path)) return UNKNOWN;
    const files = by.tool === 'flux' ? filesBuiltBy(repository, by) : [path];
    return { ...NOTHING, resources: files.flatMap((file) => resourcesIn(repository, file)) };
  };
  const parts = by.references.filter(({ use }) => use === 'resource').map(listed);
  let contents = joined([...parts, ownContents(repository, by)]);
  for (const { path } of by.references.filter(({ use }) => use === 'component')) {
    const component = repository.kustomizationIn(path);
    if (component && component === until) break;
    contents = component
      ? renamedBy(component, joined([contents, gather(repository, component, below)]))
      : joined([contents, UNKNOWN]);
  }
  return contents;
}

function takersOf(repository: Repository, by: Kustomization): Kustomization[] {
  repository.searchAround(by.file);
  return parentsOfKustomization(repository, by);
}

/** What a component finds when it starts, in every build that takes it in. */
function inherited(repository: Repository, by: Kustomization, way: Kustomization[] = []): Contents {
  if (textAt(by.settings, 'kind') !== 'Component') return NOTHING;
  const takers = way.includes(by) ? [] : takersOf(repository, by);
  if (takers.length === 0) return UNKNOWN;
  return joined(
    takers.flatMap((taker) => [inherited(repository, taker, [...way, by]), gather(repository, taker, [], by)]),
  );
}

function outerSettings(repository: Repository, by: Kustomization): Value[] {
  const found = new Set([by]);
  for (const inner of found) for (const taker of takersOf(repository, inner)) found.add(taker);
  return [...found].slice(1).flatMap(({ settings }) => settings ?? []);
}

export function buildOf(repository: Repository, by: Kustomization): Build {
  const inPath = by.tool === 'flux' ? repository.kustomizationIn(by.folder) : undefined;
  const build: Build = builds.get(by) ?? {
    ...joined([inherited(repository, by), gather(repository, by, [])]),
    file: buildFile(repository, by.file),
    settings: [by.settings, inPath?.settings].flatMap((settings) => settings ?? []),
    patchFiles: () =>
      by.references.filter(isAimed).map(({ path, node }) => ({
        file: buildFile(repository, path),
        target: valueAt(node.owner?.parent, 'target'),
      })),
    outerSettings: () => outerSettings(repository, by),
    addedSettings: () =>
      takersOf(repository, by).flatMap(({ tool, folder, settings }) =>
        tool === 'flux' && folder === by.folder && settings ? settings : [],
      ),
    open(name) {
      const path = resolve(by.folder, name);
      return localName('', name) !== undefined && existsSync(path) ? buildFile(repository, path) : undefined;
    },
    isTarget,
  };
  builds.set(by, build);
  return build;
}
