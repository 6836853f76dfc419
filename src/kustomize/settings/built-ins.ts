/** The configuration of a built-in plugin as the settings that it stands for, for questions that need no build. */
import { builtMap, type BuiltValue } from '../tree/tree.js';
import { Fields } from './fields.js';
import type { Generator, Kustomization } from './kustomization.js';
import { mergePatchOf, readGenerator, readKustomization, readPatch, readReplacement, readReplicas } from './read.js';

type SettingsReader = (config: Fields) => Partial<Kustomization>;

const affixes: SettingsReader = (config) => ({
  namePrefix: config.scalar('prefix'),
  nameSuffix: config.scalar('suffix'),
});

function generator(kind: Generator['kind']): SettingsReader {
  return (config) => {
    const entry = readGenerator(config, kind);
    const named = config.map('metadata', (it) => ({
      origin: it.origin,
      name: it.scalar('name'),
      namespace: it.scalar('namespace'),
    }));
    return { generators: [entry.name ? entry : { ...entry, ...named }] };
  };
}

/** The plugins that name files, resources or namespaces, by kind. */
const READERS: Record<string, SettingsReader> = {
  ConfigMapGenerator: generator('ConfigMap'),
  SecretGenerator: generator('Secret'),
  HelmChartInflationGenerator: (config) => ({
    helmCharts: [
      { origin: config.origin, name: config.text('name'), valuesFiles: [config.scalar('valuesFile') ?? []].flat() },
    ],
  }),
  PatchTransformer: (config) => ({ patches: [readPatch(config)] }),
  PatchJson6902Transformer: (config) => ({ patches: [readPatch(config, 'patchesJson6902', 'jsonOp')] }),
  PatchStrategicMergeTransformer: (config) => ({
    patches: [config.scalars('paths'), config.scalar('patches') ?? []].flat().map(mergePatchOf),
  }),
  NamespaceTransformer: (config) => ({ namespace: config.map('metadata', (metadata) => metadata.scalar('namespace')) }),
  PrefixTransformer: affixes,
  SuffixTransformer: affixes,
  PrefixSuffixTransformer: affixes,
  ReplicaCountTransformer: (config) => ({ replicas: [config.map('replica', readReplicas) ?? []].flat() }),
  ReplacementTransformer: (config) => ({ replacements: config.maps('replacements', readReplacement) }),
  // Its file of targets is data, as a file under `configurations` is.
  ValueAddTransformer: (config) => ({ configurations: [config.scalar('targetFilePath') ?? []].flat() }),
};

/** Any other plugin has no settings. Paths start at `folder`, that of the kustomization that lists the plugin. */
export function settingsOfPlugin(root: BuiltValue, folder: string): Kustomization {
  const settings = Fields.read(root, 'a plugin', { isStrict: false, failures: [] }, (config) => {
    const kind = config.text('kind');
    return config.text('apiVersion') === 'builtin' && Object.hasOwn(READERS, kind) ? READERS[kind]!(config) : {};
  });
  return { ...readKustomization(builtMap(root.origin), false), folder, ...settings };
}
