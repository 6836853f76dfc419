/** How Argo CD builds the folder of an Application's source. */
import { pathBelow, within } from '../../files/paths.js';
import { withSlashes } from '../../files/windows.js';
import { matchesWildcards } from '../../support/glob-match.js';
import type { Build, Builder } from '../builder.js';
import { BuildFailure } from '../failure.js';
import type { BuildFiles } from '../files.js';
import { keyOf, type BuiltResource } from '../resource.js';
import { KUSTOMIZATION_NAMES } from '../settings/kustomization.js';
import type { Unknown } from '../trace.js';
import { readSettings, type BuildText } from '../tree/read.js';
import { builtAt, builtScalar, builtTextAt, isNull, type BuiltScalar, type BuiltValue } from '../tree/tree.js';
import { withArgoSettings } from './argo-settings.js';
import { emptyKustomization, recordPlan, type BuildPlan, type Declaration, type SourceFolder } from './declaration.js';
import { readIfSound, readManifests, walkFolder } from './manifests.js';

const SOURCE_TYPES = ['kustomize', 'helm', 'directory', 'plugin'];

const readWholeText = ({ source }: BuildText): string[] => [source.text];

/** As RFC 7386 merges. */
function merged(target: BuiltValue | undefined, patch: BuiltValue): BuiltValue {
  if (patch.kind !== 'map') return patch;
  const members = new Map(target?.kind === 'map' ? target.members : []);
  for (const [key, value] of patch.members) {
    if (isNull(value)) members.delete(key);
    else members.set(key, merged(members.get(key), value));
  }
  return { ...patch, members };
}

/** With alternatives in braces. A star matches slashes too. */
function matchesArgoGlob(glob: string, path: string): boolean {
  const [, before, choices, after] = /^(.*?)\{([^{}]*)\}(.*)$/s.exec(glob) ?? [];
  if (choices === undefined) return matchesWildcards(glob, path);
  return choices.split(',').some((choice) => matchesArgoGlob(before + choice + after, path));
}

function manifestsIn(source: SourceFolder, directory: BuiltValue | undefined, files: BuildFiles): string[] {
  const [include, exclude] = [builtTextAt(directory, 'include'), builtTextAt(directory, 'exclude')];
  const takesAnyName = builtTextAt(directory, 'disableExtensionFilter') === 'true';
  const names: string[] = [];
  walkFolder(files.loader, source.folder, (path, isFolder) => {
    if (source.isIgnored(path)) return false;
    const name = withSlashes(pathBelow(source.folder, path));
    const isSelected = (!include || matchesArgoGlob(include, name)) && !(exclude && matchesArgoGlob(exclude, name));
    if (!isFolder && isSelected && (takesAnyName || /\.(ya?ml|json|jsonnet)$/.test(name))) names.push(name);
    return builtTextAt(directory, 'recurse') === 'true';
  });
  return names;
}

export function planArgo(declaration: Declaration, source: SourceFolder, files: BuildFiles): BuildPlan {
  const { folder } = source;
  const { pathOrigin: origin, resource } = declaration;
  const exists = (path: string): boolean => files.loader.typeOf(path) === 'file';
  const overrides = ['.argocd-source.yaml', `.argocd-source-${resource.name}.yaml`].map((name) => within(folder, name));
  const chart = within(folder, 'Chart.yaml');
  const paths = [folder, chart, ...overrides, ...KUSTOMIZATION_NAMES.map((name) => within(folder, name))];
  const failures: BuildFailure[] = [];
  const unknowns: Unknown[] = [];
  let { spec } = declaration;
  for (const path of overrides.filter(exists)) {
    try {
      const patch = files.read(files.loader.realPath(path), readSettings);
      if (!isNull(patch)) spec = merged(spec, patch);
    } catch (error) {
      if (!(error instanceof BuildFailure)) throw error;
      failures.push(error);
    }
  }
  const written = files.kustomizationIn(folder);
  const stated = SOURCE_TYPES.filter((type) => !isNull(builtAt(spec, type)));
  const type = stated[0] ?? (written ? 'kustomize' : exists(chart) ? 'helm' : 'directory');
  if (stated.length > 1) failures.push(new BuildFailure(`Argo CD takes only one of ${stated.join(' and ')}`, origin));
  const plan = { kustomization: emptyKustomization(folder, origin), paths, unknowns, failures };
  if (type === 'helm' || type === 'plugin') {
    const unknownType = type === 'helm' ? 'chart' : type;
    unknowns.push({ type: unknownType, description: `the ${unknownType} of ${declaration.path}`, origin });
    return { ...plan, method: 'unknown' };
  }
  if (type === 'kustomize') {
    if (!written) failures.push(new BuildFailure(`${declaration.path} has no kustomization`, origin, 'missing-file'));
    const settings = builtAt(spec, 'kustomize');
    const top = written ?? plan.kustomization;
    const kustomization = settings ? withArgoSettings(top, settings, { declaration, files, ...plan }) : top;
    return { ...plan, kustomization, method: 'kustomize' };
  }
  const resources: BuiltScalar[] = [];
  for (const name of manifestsIn(source, builtAt(spec, 'directory'), files)) {
    if (!name.endsWith('.jsonnet')) resources.push(builtScalar(`./${name}`, 'string', origin));
    else {
      unknowns.push({ type: 'plugin', description: `the Jsonnet of ${name}`, origin });
      paths.push(within(folder, name));
    }
  }
  return { ...plan, kustomization: { ...plan.kustomization, resources }, method: 'manifests' };
}

export function buildArgo(plan: BuildPlan, builder: Builder): Build {
  const { kustomization } = plan;
  if (plan.method === 'kustomize') return recordPlan(plan, builder.buildFrom(kustomization));
  const { files } = builder;
  const build = recordPlan(plan, builder.buildFrom({ ...kustomization, resources: [] }));
  // Of two resources with one identity, Argo CD takes the later.
  const resources = new Map<string | BuiltResource, BuiltResource>();
  for (const entry of kustomization.resources) {
    const path = files.loader.realPath(within(kustomization.folder, entry.text.slice('./'.length)));
    build.trace.own.paths.push(path);
    const [text = ''] = readIfSound(files, path, readWholeText);
    if (text.includes('+argocd:skip-file-rendering')) continue;
    try {
      for (const found of files.read(path, readManifests)) resources.set(found.name ? keyOf(found) : found, found);
    } catch (error) {
      if (!(error instanceof BuildFailure)) throw error;
      const looksLikeManifest = ['apiVersion:', 'kind:', 'metadata:'].every((word) => text.includes(word));
      if (looksLikeManifest || path.endsWith('.json')) build.trace.own.failures.push(error);
    }
  }
  return { ...build, kustomization, resources: [...resources.values()] };
}
