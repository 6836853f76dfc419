/** Reads a kustomization, and the entries that it shares with the built-in plugins. */
import { dirname } from 'node:path';
import { KUSTOMIZE_GROUP } from '../../schema/resource.js';
import { BuildFailure } from '../failure.js';
import type { FieldSpec, ResourceType } from '../field-specs.js';
import type { Selector } from '../selector.js';
import { isNull, type BuiltScalar, type BuiltValue } from '../tree/tree.js';
import { Fields } from './fields.js';
import {
  isInline,
  type FieldOptions,
  type Generator,
  type GeneratorOptions,
  type HelmChart,
  type Image,
  type Kustomization,
  type Labels,
  type Patch,
  type Replacement,
  type Replicas,
  type SortOptions,
  type Var,
} from './kustomization.js';

export function readType(fields: Fields): ResourceType {
  return { group: fields.text('group'), version: fields.text('version'), kind: fields.text('kind') };
}

export function readFieldSpec(fields: Fields): FieldSpec {
  return { ...readType(fields), path: fields.text('path'), creates: fields.flag('create') };
}

function readIdentity(fields: Fields): Selector {
  return {
    origin: fields.origin,
    ...readType(fields),
    name: fields.text('name'),
    namespace: fields.text('namespace'),
    labelSelector: '',
    annotationSelector: '',
  };
}

export function readSelector(fields: Fields): Selector {
  const labelSelector = fields.text('labelSelector');
  return { ...readIdentity(fields), labelSelector, annotationSelector: fields.text('annotationSelector') };
}

export function readPatch(fields: Fields, field: Patch['field'] = 'patches', inlineKey: string = 'patch'): Patch {
  const allows = fields.map('options', (options) => [options.flag('allowNameChange'), options.flag('allowKindChange')]);
  return {
    origin: fields.origin,
    field,
    path: fields.scalar('path'),
    inline: fields.scalar(inlineKey),
    target: fields.map('target', readSelector),
    allowsNameChange: allows?.[0] ?? false,
    allowsKindChange: allows?.[1] ?? false,
  };
}

/** An entry of `patchesStrategicMerge`. */
export function mergePatchOf(entry: BuiltScalar): Patch {
  const [path, inline] = isInline(entry) ? [undefined, entry] : [entry, undefined];
  const plain = { target: undefined, allowsNameChange: false, allowsKindChange: false };
  return { origin: entry.origin, field: 'patchesStrategicMerge', path, inline, ...plain };
}

export function readImage(fields: Fields): Image {
  return {
    origin: fields.origin,
    name: fields.text('name'),
    newName: fields.scalar('newName'),
    newTag: fields.scalar('newTag'),
    digest: fields.scalar('digest'),
    tagSuffix: fields.scalar('tagSuffix'),
  };
}

export function readReplicas(fields: Fields): Replicas {
  const { origin } = fields;
  const countOrigin = fields.any('count')?.origin ?? origin;
  return { origin, name: fields.text('name'), count: fields.integer('count'), countOrigin };
}

function readFieldOptions(fields: Fields): FieldOptions {
  fields.text('encoding');
  return { delimiter: fields.text('delimiter'), index: fields.integer('index'), creates: fields.flag('create') };
}

export function readReplacement(fields: Fields): Replacement {
  const targets = fields.maps('targets', (target) => ({
    origin: target.origin,
    select: target.map('select', readSelector),
    reject: target.maps('reject', readSelector),
    fieldPaths: target.scalars('fieldPaths'),
    options: target.map('options', readFieldOptions),
  }));
  const value = fields.any('sourceValue');
  return {
    origin: fields.origin,
    path: fields.scalar('path'),
    source: fields.map('source', (source) => ({
      ...readIdentity(source),
      fieldPath: source.text('fieldPath') || 'metadata.name',
      options: source.map('options', readFieldOptions),
    })),
    sourceValue: fields.scalar('sourceValue') ?? (value?.kind === 'scalar' ? value : undefined),
    targets: targets.length > 0 ? targets : undefined,
  };
}

function readVar(fields: Fields): Var {
  const object = fields.map('objref', (reference): Selector => {
    const identity = readIdentity(reference);
    const [version, group = identity.group] = reference.text('apiVersion').split('/').reverse();
    return version ? { ...identity, group, version } : identity;
  });
  const fieldPath = fields.map('fieldref', (reference) => reference.text('fieldPath')) || 'metadata.name';
  return { origin: fields.origin, name: fields.text('name'), object, fieldPath };
}

function readGeneratorOptions(fields: Fields): GeneratorOptions {
  return {
    labels: fields.scalarMap('labels'),
    annotations: fields.scalarMap('annotations'),
    disablesHash: fields.flag('disableNameSuffixHash'),
    isImmutable: fields.flag('immutable'),
  };
}

export function readGenerator(fields: Fields, kind: Generator['kind']): Generator {
  const env = fields.scalar('env');
  return {
    origin: fields.origin,
    kind,
    name: fields.scalar('name'),
    namespace: fields.scalar('namespace'),
    behavior: fields.text('behavior'),
    type: kind === 'Secret' ? fields.scalar('type') : undefined,
    envs: [...fields.scalars('envs'), ...(env ? [env] : [])],
    literals: fields.scalars('literals'),
    files: fields.scalars('files'),
    options: fields.map('options', readGeneratorOptions),
  };
}

function readLabels(fields: Fields): Labels[] {
  const labels = fields.maps('labels', (entry): Labels => ({
    origin: entry.origin,
    pairs: entry.scalarMap('pairs'),
    isCommonLabels: false,
    includesSelectors: entry.flag('includeSelectors'),
    includesTemplates: entry.flag('includeTemplates'),
    includesClaimTemplates: entry.flag('includeVolumeClaimTemplates'),
    fieldSpecs: entry.maps('fields', readFieldSpec),
  }));
  const origin = fields.any('commonLabels')?.origin;
  if (!origin) return labels;
  const pairs = fields.scalarMap('commonLabels');
  return [
    ...labels,
    { origin, pairs, isCommonLabels: true, includesSelectors: true, includesTemplates: true, fieldSpecs: [] },
  ];
}

/** The settings of a chart that kyedit does not use, by type. */
const CHART_SETTINGS = {
  texts: 'version repo releaseName namespace kubeVersion nameTemplate valuesMerge',
  flags: 'includeCRDs skipHooks skipTests debug devel',
  oldTexts:
    'chartVersion chartRepoUrl chartHome chartRepoName helmBin helmHome valuesMerge releaseName releaseNamespace',
};

function readHelmCharts(fields: Fields): HelmChart[] {
  fields.map('helmGlobals', (globals) => [globals.text('chartHome'), globals.text('configHome')]);
  const charts = fields.maps('helmCharts', (chart): HelmChart => {
    for (const key of CHART_SETTINGS.texts.split(' ')) chart.text(key);
    for (const key of CHART_SETTINGS.flags.split(' ')) chart.flag(key);
    chart.scalars('apiVersions');
    chart.any('valuesInline');
    const valuesFiles = [chart.scalar('valuesFile') ?? [], chart.scalars('additionalValuesFiles')].flat();
    return { origin: chart.origin, name: chart.text('name'), valuesFiles };
  });
  const oldCharts = fields.maps('helmChartInflationGenerator', (chart): HelmChart => {
    for (const key of CHART_SETTINGS.oldTexts.split(' ')) chart.text(key);
    chart.scalars('extraArgs');
    chart.any('valuesLocal');
    return { origin: chart.origin, name: chart.text('chartName'), valuesFiles: [chart.scalar('values') ?? []].flat() };
  });
  return [...charts, ...oldCharts];
}

export function readSortOptions(fields: Fields): SortOptions {
  const texts = (scalars: BuiltScalar[]): string[] => scalars.map(({ text }) => text);
  return {
    origin: fields.origin,
    order: fields.text('order'),
    kinds: fields.map('legacySortOptions', (options) => ({
      first: texts(options.scalars('orderFirst')),
      last: texts(options.scalars('orderLast')),
    })),
  };
}

function typeFailures(fields: Fields): BuildFailure[] {
  const [kind, apiVersion] = [fields.scalar('kind'), fields.scalar('apiVersion')];
  if (kind && kind.text !== 'Kustomization' && kind.text !== 'Component') {
    return [new BuildFailure('the kind of a kustomization has to be Kustomization or Component', kind.origin)];
  }
  const expected = `${KUSTOMIZE_GROUP}/${kind?.text === 'Component' ? 'v1alpha1' : 'v1beta1'}`;
  if (!apiVersion || apiVersion.text === expected) return [];
  return [
    new BuildFailure(`the apiVersion of a ${kind?.text ?? 'Kustomization'} has to be ${expected}`, apiVersion.origin),
  ];
}

const BUILT_IN_OPEN_API = 'v1.21.2';

function readOpenApiPath(fields: Fields, failures: BuildFailure[]): BuiltScalar | undefined {
  const settings = fields.scalarMap('openapi');
  const [path, version] = [settings.get('path'), settings.get('version')];
  if (version && (path || (version.text !== '' && version.text !== BUILT_IN_OPEN_API))) {
    failures.push(new BuildFailure(`openapi takes either a path or the version ${BUILT_IN_OPEN_API}`, version.origin));
  }
  return path;
}

function hasSettings(root: BuiltValue): boolean {
  const isSet = (value: BuiltValue): boolean => !isNull(value) && (value.kind !== 'scalar' || value.text !== '');
  return (
    root.kind === 'map' && [...root.members].some(([key, value]) => isSet(value) && !/^(apiVersion|kind)$/i.test(key))
  );
}

/** Flux reads the kustomization in its `path` leniently. */
export function readKustomization(root: BuiltValue, isStrict: boolean = true): Kustomization {
  const failures: BuildFailure[] = [];
  if (isStrict && !hasSettings(root)) {
    failures.push(new BuildFailure('kustomize refuses an empty kustomization; write resources: []', root.origin));
  }
  return Fields.read(root, 'a kustomization', { isStrict, failures }, (fields): Kustomization => {
    failures.push(...typeFailures(fields));
    fields.map('metadata', (metadata) => [
      [metadata.text('name'), metadata.text('namespace')],
      [metadata.scalarMap('labels'), metadata.scalarMap('annotations')],
    ]);
    return {
      origin: root.origin,
      folder: dirname(root.origin.file),
      isComponent: fields.text('kind') === 'Component',
      failures,
      resources: [...fields.scalars('resources'), ...fields.scalars('bases')],
      components: fields.scalars('components'),
      configurations: fields.scalars('configurations'),
      crds: fields.scalars('crds'),
      openApiPath: readOpenApiPath(fields, failures),
      generators: [
        ...fields.maps('configMapGenerator', (entry) => readGenerator(entry, 'ConfigMap')),
        ...fields.maps('secretGenerator', (entry) => readGenerator(entry, 'Secret')),
      ],
      generatorOptions: fields.map('generatorOptions', readGeneratorOptions),
      helmCharts: readHelmCharts(fields),
      plugins: {
        generators: fields.scalars('generators'),
        transformers: fields.scalars('transformers'),
        validators: fields.scalars('validators'),
      },
      patches: [
        ...fields.scalars('patchesStrategicMerge').map(mergePatchOf),
        ...fields.maps('patches', readPatch),
        ...fields.maps('patchesJson6902', (entry) => readPatch(entry, 'patchesJson6902')),
      ],
      namespace: fields.scalar('namespace'),
      namePrefix: fields.scalar('namePrefix'),
      nameSuffix: fields.scalar('nameSuffix'),
      labels: readLabels(fields),
      commonAnnotations: fields.scalarMap('commonAnnotations'),
      replicas: fields.maps('replicas', readReplicas),
      images: [...fields.maps('images', readImage), ...fields.maps('imageTags', readImage)],
      replacements: fields.maps('replacements', readReplacement),
      vars: fields.maps('vars', readVar),
      sortOptions: fields.map('sortOptions', readSortOptions),
      buildMetadata: fields.scalars('buildMetadata'),
    };
  });
}
