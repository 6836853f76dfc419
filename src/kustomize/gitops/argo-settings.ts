/** What Argo CD's calls of `kustomize edit` make of a kustomization, for the settings under `source.kustomize`. */
import { resolveIn } from '../../files/paths.js';
import { BuildFailure } from '../failure.js';
import type { BuildFiles } from '../files.js';
import { Fields } from '../settings/fields.js';
import { type Image, type Kustomization, type Labels, type Pairs, type Replicas } from '../settings/kustomization.js';
import { readPatch } from '../settings/read.js';
import type { Unknown } from '../trace.js';
import { splitImage } from '../transformers/images.js';
import { compareAsGo } from '../tree/scalars.js';
import { builtScalar, builtTextAt, type BuiltScalar, type BuiltValue } from '../tree/tree.js';
import type { Declaration } from './declaration.js';

/** The lists are those of the plan, and are added to. */
interface Context {
  readonly declaration: Declaration;
  readonly files: BuildFiles;
  readonly paths: string[];
  readonly unknowns: Unknown[];
  readonly failures: BuildFailure[];
}

/** Argo CD has no other variables, and makes any other `$NAME` empty. The revision is not known before a sync. */
function expanded(scalar: BuiltScalar, { declaration: { resource, spec }, unknowns }: Context): BuiltScalar {
  const values = new Map([
    ['ARGOCD_APP_NAME', resource.name],
    ['ARGOCD_APP_NAMESPACE', builtTextAt(resource.root, 'spec', 'destination', 'namespace')],
    ['ARGOCD_APP_PROJECT_NAME', builtTextAt(resource.root, 'spec', 'project')],
    ['ARGOCD_APP_SOURCE_REPO_URL', builtTextAt(spec, 'repoURL')],
    ['ARGOCD_APP_SOURCE_PATH', builtTextAt(spec, 'path')],
    ['ARGOCD_APP_SOURCE_TARGET_REVISION', builtTextAt(spec, 'targetRevision')],
    ['$', '$'],
  ]);
  const text = scalar.text.replace(/\$(?:\{([^}]+)\}|(\w+|\$))/g, (_, braced?: string, bare?: string) => {
    const name = (braced ?? bare)!;
    if (!/^ARGOCD_APP_REVISION(_SHORT(_8)?)?$/.test(name)) return values.get(name) ?? '';
    unknowns.push({ type: 'variables', description: `the variable ${name}, which a sync sets`, origin: scalar.origin });
    return `\${${name}}`;
  });
  return text === scalar.text ? scalar : { ...scalar, text };
}

/** `[OLD=]NAME[:TAG][@DIGEST]`, where a star keeps that part of the file's entry. */
function imageOf({ text, origin }: BuiltScalar, written: readonly Image[], { failures }: Context): Image[] {
  const at = text.indexOf('=');
  const { name, tag, digest } = splitImage(text.slice(at + 1));
  if (name === text) {
    failures.push(new BuildFailure('an image needs a tag, a digest or the form OLD=NEW here', origin));
    return [];
  }
  const oldName = at > 0 ? text.slice(0, at) : name;
  const old = written.find((image) => image.name === oldName);
  const part = (key: 'newName' | 'newTag' | 'digest', value: string): BuiltScalar | undefined =>
    value === '*' ? old?.[key] : value ? builtScalar(value, 'string', origin) : undefined;
  const parts = {
    newName: part('newName', at > 0 ? name : ''),
    newTag: part('newTag', tag),
    digest: part('digest', digest),
  };
  return [{ origin, name: oldName, ...parts, tagSuffix: undefined }];
}

function replicasOf(entry: Fields): Replicas {
  const count = entry.scalar('count');
  const { origin } = entry;
  return { origin, name: entry.text('name'), count: Number(count?.text) || 0, countOrigin: count?.origin ?? origin };
}

/** `kustomize edit set` leaves one entry for each name, and sorts the entries. */
function setByName<Entry extends { name: string }>(
  written: readonly Entry[],
  given: readonly Entry[],
): readonly Entry[] {
  if (given.length === 0) return written;
  const byName = new Map([...written.toReversed(), ...given].map((entry) => [entry.name, entry]));
  return [...byName.values()].sort((first, second) => compareAsGo(first.name, second.name));
}

function withPairs(written: Pairs, given: Pairs, force: string, settings: Fields, { failures }: Context): Pairs {
  for (const [key, { origin }] of given) {
    if (!written.has(key) || settings.flag(force)) continue;
    failures.push(new BuildFailure(`the kustomization sets ${key} already; set ${force} to replace it`, origin));
  }
  return new Map([...written, ...given]);
}

function expandedPairs(pairs: Pairs, context: Context): Pairs {
  return new Map([...pairs].map(([key, value]) => [key, expanded(value, context)]));
}

function labelsOf(written: readonly Labels[], settings: Fields, context: Context): readonly Labels[] {
  const given = expandedPairs(settings.scalarMap('commonLabels'), context);
  if (given.size === 0) return written;
  const isCommonLabels = !settings.flag('labelWithoutSelector');
  const includesTemplates = isCommonLabels || settings.flag('labelIncludeTemplates');
  const old = written.find((entry) =>
    isCommonLabels ? entry.isCommonLabels : !entry.includesSelectors && entry.includesTemplates === includesTemplates,
  );
  const pairs = withPairs(old?.pairs ?? new Map(), given, 'forceCommonLabels', settings, context);
  if (old) return written.with(written.indexOf(old), { ...old, pairs });
  const { origin } = settings.any('commonLabels')!;
  const added = { origin, pairs, isCommonLabels, includesSelectors: isCommonLabels, includesTemplates, fieldSpecs: [] };
  return [...written, added].sort((first, second) => Number(first.isCommonLabels) - Number(second.isCommonLabels));
}

export function withArgoSettings(top: Kustomization, value: BuiltValue, context: Context): Kustomization {
  // A field of the wrong type is for the resource's schema to report.
  return Fields.read(value, 'kustomize', { isStrict: false, failures: [] }, (settings): Kustomization => {
    const images = settings
      .scalars('images')
      .flatMap((image) => imageOf(expanded(image, context), top.images, context));
    const written = settings.scalarMap('commonAnnotations');
    const annotations = settings.flag('commonAnnotationsEnvsubst') ? expandedPairs(written, context) : written;
    const components = settings.scalars('components').filter(({ text }) => {
      const path = resolveIn(top.folder, text);
      context.paths.push(path);
      if (top.components.some((listed) => listed.text === text)) return false;
      return !settings.flag('ignoreMissingComponents') || context.files.loader.typeOf(path);
    });
    return {
      ...top,
      namespace: settings.scalar('namespace') ?? top.namespace,
      namePrefix: settings.scalar('namePrefix') ?? top.namePrefix,
      nameSuffix: settings.scalar('nameSuffix') ?? top.nameSuffix,
      images: setByName(top.images, images),
      replicas: setByName(top.replicas, settings.maps('replicas', replicasOf)),
      labels: labelsOf(top.labels, settings, context),
      commonAnnotations: withPairs(top.commonAnnotations, annotations, 'forceCommonAnnotations', settings, context),
      patches: [...top.patches, ...settings.maps('patches', readPatch)],
      components: [...top.components, ...components],
    };
  });
}
