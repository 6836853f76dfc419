/** What changes a resource between its file and the cluster, by the builds that the file feeds. */
import { resolveIn } from '../files/paths.js';
import type { Build } from '../kustomize/builder.js';
import type { BuiltResource } from '../kustomize/resource.js';
import { pluginConfigurationsOf } from '../kustomize/settings/inputs.js';
import { writtenBy, type BuildStep, type Origin } from '../kustomize/tree/origin.js';
import { sameBuilt } from '../kustomize/tree/scalars.js';
import { builtAt, type BuiltValue } from '../kustomize/tree/tree.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import type { Resource } from '../schema/resource.js';
import { groupedBy } from '../support/grouped.js';
import { keyText, textAt } from '../yaml/lookup.js';
import type { BuildIndex } from './build-index/build-index.js';
import type { Repository } from './repository.js';

export interface Transformer {
  /** The real path of the kustomization, the Flux Kustomization or the Application that has the setting. */
  readonly file: string;
  /** Such as `namePrefix`. */
  readonly setting: string;
}

const SETTING_NAMES: Partial<Record<BuildStep, string>> = {
  patch: 'patches',
  'JSON patch': 'patches',
  annotations: 'commonAnnotations',
  replacement: 'replacements',
  var: 'vars',
  generator: 'a generator',
  'name reference': 'the built name of what it refers to',
  setting: 'a transformer',
  substitution: 'postBuild',
};

const OTHER_SPELLINGS = ['targetNamespace', 'commonLabels', 'commonMetadata'];

/** These steps write wherever they can, so only another value counts. Any other write would undo an edit. */
const SWEEPING_STEPS: readonly BuildStep[] = ['namespace', 'name reference'];

function collectWrites(value: BuiltValue, writes: Origin[]): Origin[] {
  const { origin, overrides } = value;
  if (SWEEPING_STEPS.includes(origin.step) && overrides && sameBuilt(value, overrides))
    return collectWrites(overrides, writes);
  if (origin.step !== 'resource') writes.push(origin);
  if (overrides) collectWrites(overrides, writes);
  if (value.kind === 'scalar') return writes;
  for (const removal of value.removals) writes.push(removal.origin);
  for (const child of value.kind === 'map' ? value.members.values() : value.items) collectWrites(child, writes);
  return writes;
}

function holdsPlaceholder(value: BuiltValue): boolean {
  if (value.kind === 'scalar') return value.text.includes('${') && hasPlaceholder(value.text);
  return [...(value.kind === 'map' ? value.members.values() : value.items)].some(holdsPlaceholder);
}

const identityOf = (file: string, ...names: (string | undefined)[]): string => JSON.stringify([file, ...names]);

function writtenIdentityOf({ origin: { file, node } }: BuiltResource): string {
  return identityOf(
    file,
    textAt(node, 'kind'),
    textAt(node, 'metadata', 'name'),
    textAt(node, 'metadata', 'namespace'),
  );
}

/** A resource as a build leaves it, and the writes that its values do not show. */
interface Outcome {
  readonly resource: BuiltResource;
  readonly writes: Origin[];
}

const outcomes = new WeakMap<Build, Map<string, Outcome[]>>();

function outcomesOf(build: Build): Map<string, Outcome[]> {
  let known = outcomes.get(build);
  if (known) return known;
  const { resources, trace } = build;
  const patched = trace.all('matches').filter(({ type }) => type === 'patch');
  const deleted = trace.all('removals').filter(({ origin }) => origin.step === 'patch');
  const all: Outcome[] = [
    ...resources.map((resource) => ({
      resource,
      writes: resource.patches.map(({ origin }) => writtenBy('patch', origin)),
    })),
    ...deleted.map(({ resource, origin }) => ({ resource, writes: [origin] })),
    // A patch that fails has changed nothing, but is meant to.
    ...patched.flatMap(({ resources, origin }) =>
      resources.map((resource) => ({ resource, writes: [writtenBy('patch', origin)] })),
    ),
  ];
  outcomes.set(build, (known = groupedBy(all, ({ resource }) => writtenIdentityOf(resource))));
  return known;
}

/** One step has several spellings, which the keys above the line tell apart. */
function settingAt({ step, node }: Origin): string {
  for (
    let entry = node?.owner;
    entry && ['namespace', 'labels', 'annotations'].includes(step);
    entry = entry.parent?.owner
  ) {
    const key = keyText(entry) ?? '';
    if (OTHER_SPELLINGS.includes(key)) return key;
  }
  return SETTING_NAMES[step] ?? step;
}

/** A patch or a transformer in a file of its own counts as a setting of the kustomization that names the file. */
function transformerAt(origin: Origin, build: Build, index: BuildIndex): Transformer {
  const { file } = origin;
  const inBuild = (folder: string): boolean => build.trace.all('kustomizations').some((it) => it.folder === folder);
  const owner = index.graph.inclusionsOf(file).find(({ role, folder }) => role !== 'resource' && inBuild(folder));
  const kustomization = owner && index.graph.kustomizations.get(owner.folder);
  return { file: kustomization?.origin.file ?? file, setting: settingAt(origin) };
}

/** A plugin that kyedit cannot run may change anything that its kustomization gathers. */
function pluginsAbove(path: string, { graph, builder }: BuildIndex): Transformer[] {
  const includers = [...graph.above([path])].flatMap((folder) => graph.kustomizations.get(folder) ?? []);
  const components = includers.flatMap(({ components, folder }) =>
    components.flatMap(({ text }) => graph.kustomizations.get(resolveIn(folder, text)) ?? []),
  );
  return [...includers, ...components]
    .filter(({ plugins, folder }) =>
      pluginConfigurationsOf(plugins.transformers, folder, builder.files).some(
        ({ apiVersion }) => apiVersion !== 'builtin',
      ),
    )
    .map(({ origin }) => ({ file: origin.file, setting: 'transformers' }));
}

/** What is the same for all the resources of a text. */
interface FileBuilds {
  readonly text: string;
  readonly index: BuildIndex;
  readonly builds: readonly { build: Build; postBuild: Origin | undefined }[];
  readonly plugins: readonly Transformer[];
}

const lastFiles = new WeakMap<Repository, FileBuilds & { path: string }>();

function buildsOfFile(repository: Repository, path: string, text: string): FileBuilds {
  const last = lastFiles.get(repository);
  if (last?.path === path && last.text === text) return last;
  let index = repository.buildIndexAround(path);
  const isFed = index.graph.inclusionsOf(path).length > 0 || index.fedBy([path]).length > 0;
  if (isFed && text !== repository.textOf(path)) index = index.withChanges(new Map([[path, text]]));
  const finals = index.fedBy([path]).map((final) => ({
    build: index.build(final),
    postBuild: builtAt(final.declaration?.spec, 'postBuild')?.origin,
  }));
  // A component that nothing includes is in no final build.
  const own =
    finals.length > 0 ? [] : index.graph.inclusionsOf(path).flatMap(({ folder }) => index.builder.build(folder) ?? []);
  const builds = [...finals, ...own.map((build) => ({ build, postBuild: undefined }))];
  const found = { path, text, index, builds, plugins: pluginsAbove(path, index) };
  lastFiles.set(repository, found);
  return found;
}

/** None if every build gives the resource as it is written. The resource may be of an edit that is not saved yet. */
export function transformersOf(repository: Repository, file: string, resource: Resource): Transformer[] {
  const path = repository.builder.files.loader.realPath(file);
  const { index, builds, plugins } = buildsOfFile(repository, path, resource.document.source.text);
  const identity = identityOf(path, resource.kind, resource.name, resource.namespace);
  const transformers = builds.flatMap(({ build, postBuild }) =>
    (outcomesOf(build).get(identity) ?? []).flatMap(({ resource: { root }, writes }) => {
      const origins = collectWrites(root, [...writes]);
      // The line of a placeholder is the resource's own, and a variable that is not known leaves no write.
      const isSubstituted = origins.some(({ step }) => step === 'substitution') || holdsPlaceholder(root);
      const others = origins.filter(({ step }) => step !== 'substitution');
      const all = postBuild && isSubstituted ? [...others, writtenBy('substitution', postBuild)] : others;
      const distinct = new Map(all.map((origin) => [`${origin.step} ${origin.file}`, origin]));
      return [...distinct.values()].map((origin) => transformerAt(origin, build, index));
    }),
  );
  return [...transformers, ...plugins];
}
