/** Runs a kustomization's own transformers, and the built-in ones that `transformers` and `generators` configure. */
import { didYouMean } from '../../support/messages.js';
import { BuildFailure } from '../failure.js';
import type { FieldSpec } from '../field-specs.js';
import { generate } from '../generators/generate.js';
import { addHashes } from '../generators/hash.js';
import { applyMergePatches, applyPatch } from '../patches/apply.js';
import type { BuiltResource } from '../resource.js';
import { Fields } from '../settings/fields.js';
import type { Kustomization, Patch } from '../settings/kustomization.js';
import {
  mergePatchOf,
  readFieldSpec,
  readGenerator,
  readImage,
  readPatch,
  readReplacement,
  readReplicas,
} from '../settings/read.js';
import type { Workspace } from '../workspace.js';
import { addAffix } from './affixes.js';
import { setImages } from './images.js';
import { fieldSpecsOfLabels, setPairs } from './labels.js';
import { setNamespace } from './namespace.js';
import { applyReplacements } from './replacements.js';
import { setReplicas } from './replicas.js';
import { addValue } from './value-add.js';

/** In kustomize's order, whatever the order of the keys in the file. */
export function runTransformers(kustomization: Kustomization, workspace: Workspace): void {
  const { folder, namespace, namePrefix, nameSuffix, patches } = kustomization;
  const { tables } = workspace;
  const each = <Entry>(entries: readonly (Entry | undefined)[], step: (entry: Entry) => void): void => {
    for (const entry of entries) if (entry) workspace.attempt(() => step(entry));
  };
  const patchesUnder = (field: Patch['field']): Patch[] => patches.filter((patch) => patch.field === field);
  const apply = (patch: Patch): void => applyPatch(patch, folder, workspace);
  applyMergePatches(patchesUnder('patchesStrategicMerge'), folder, workspace);
  each(patchesUnder('patches'), apply);
  each([namespace], (namespace) => setNamespace({ namespace, fieldSpecs: tables.namespace }, workspace));
  each([namePrefix], (prefix) => addAffix('namePrefix', prefix, tables.namePrefix, workspace));
  each([nameSuffix], (suffix) => addAffix('nameSuffix', suffix, tables.nameSuffix, workspace));
  each(kustomization.labels, (labels) =>
    setPairs('labels', labels.pairs, fieldSpecsOfLabels(labels, tables), workspace),
  );
  each([kustomization.commonAnnotations], (pairs) =>
    setPairs('annotations', pairs, tables.commonAnnotations, workspace),
  );
  each(patchesUnder('patchesJson6902'), apply);
  each(kustomization.replicas, (entry) => setReplicas(entry, tables.replicas, workspace));
  each([kustomization.images], (entries) => setImages(entries, tables.images, workspace));
  each(kustomization.replacements, (entry) => applyReplacements(entry, folder, workspace));
}

type BuiltIn = (config: Fields, folder: string, workspace: Workspace) => void;

const fieldSpecsIn = (config: Fields): FieldSpec[] => config.maps('fieldSpecs', readFieldSpec);

function affixes(...keys: ('prefix' | 'suffix')[]): BuiltIn {
  return (config, _, workspace) => {
    if (!config.any('fieldSpecs')) throw new BuildFailure('this transformer needs fieldSpecs', config.origin);
    for (const key of keys) {
      const affix = config.scalar(key);
      if (affix) addAffix(key === 'prefix' ? 'namePrefix' : 'nameSuffix', affix, fieldSpecsIn(config), workspace);
    }
  };
}

function generator(kind: 'ConfigMap' | 'Secret'): BuiltIn {
  return (config, folder, workspace) => {
    const entry = readGenerator(config, kind);
    const [name, namespace] = config.map('metadata', (it) => [it.scalar('name'), it.scalar('namespace')]) ?? [];
    generate(
      { ...entry, name: entry.name ?? name, namespace: entry.namespace ?? namespace },
      undefined,
      folder,
      workspace,
    );
  };
}

/** By kind, for `apiVersion: builtin`. */
const BUILT_INS: Record<string, BuiltIn> = {
  ConfigMapGenerator: generator('ConfigMap'),
  SecretGenerator: generator('Secret'),
  PatchTransformer: (config, folder, workspace) => applyPatch(readPatch(config), folder, workspace),
  PatchJson6902Transformer: (config, folder, workspace) =>
    applyPatch(readPatch(config, 'patchesJson6902', 'jsonOp'), folder, workspace),
  PatchStrategicMergeTransformer(config, folder, workspace) {
    const entries = [config.scalars('paths'), config.scalar('patches') ?? []].flat();
    applyMergePatches(entries.map(mergePatchOf), folder, workspace);
  },
  NamespaceTransformer(config, _, workspace) {
    const namespace = config.map('metadata', (metadata) => metadata.scalar('namespace'));
    const subjects = config.text('setRoleBindingSubjects') || undefined;
    const settings = { fieldSpecs: fieldSpecsIn(config), isForUnsetOnly: config.flag('unsetOnly'), subjects };
    if (namespace) setNamespace({ namespace, ...settings }, workspace);
  },
  PrefixTransformer: affixes('prefix'),
  SuffixTransformer: affixes('suffix'),
  PrefixSuffixTransformer: affixes('prefix', 'suffix'),
  LabelTransformer: (config, _, workspace) =>
    setPairs('labels', config.scalarMap('labels'), fieldSpecsIn(config), workspace),
  AnnotationsTransformer: (config, _, workspace) =>
    setPairs('annotations', config.scalarMap('annotations'), fieldSpecsIn(config), workspace),
  ReplicaCountTransformer: (config, _, workspace) =>
    config.map('replica', (entry) => setReplicas(readReplicas(entry), fieldSpecsIn(config), workspace)),
  ImageTagTransformer: (config, _, workspace) =>
    config.map('imageTag', (entry) => setImages([readImage(entry)], fieldSpecsIn(config), workspace)),
  ReplacementTransformer(config, folder, workspace) {
    for (const entry of config.maps('replacements', readReplacement)) applyReplacements(entry, folder, workspace);
  },
  HashTransformer: (_, __, workspace) => addHashes(workspace.resources),
  ValueAddTransformer: addValue,
};

const UNMODELLED_BUILT_INS = ['IAMPolicyGenerator'];

/** Paths in the configuration start at `folder`, which is that of the kustomization that lists it. */
export function runPlugin(
  config: BuiltResource,
  role: 'generators' | 'transformers',
  folder: string,
  workspace: Workspace,
): void {
  const { apiVersion, kind, name, root } = config;
  if (apiVersion === 'builtin' && Object.hasOwn(BUILT_INS, kind)) {
    const reading = { isStrict: false, failures: workspace.trace.own.failures };
    Fields.read(root, kind, reading, (fields) => BUILT_INS[kind]!(fields, folder, workspace));
  } else if (kind === 'HelmChartInflationGenerator') workspace.addUnknown('chart', `the chart ${name}`, root.origin);
  else if (apiVersion === 'builtin' && !UNMODELLED_BUILT_INS.includes(kind)) {
    const hint = didYouMean(kind, Object.keys(BUILT_INS));
    throw new BuildFailure(`kustomize has no built-in plugin ${kind}${hint}`, root.origin);
  } else {
    workspace.addUnknown('plugin', `the plugin ${kind}`, root.origin);
    workspace.mayHaveUnknownChanges ||= role === 'transformers';
  }
}
