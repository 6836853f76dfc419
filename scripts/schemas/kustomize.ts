/** kustomize's own files, after `api/types` of kustomize 5.8.2. They have no plural, since no server has them. */
import type { Table } from '../../src/schema/catalog.js';
import { all, list, map, STRING_MAP, STRINGS } from './shapes.js';

const gvk = all('string', 'group version kind');
const resourceId = { ...gvk, ...all('string', 'name namespace') };
const selector = map({ ...resourceId, ...all('string', 'annotationSelector labelSelector') });

const patch = map({
  ...all('string', 'path patch'),
  target: selector,
  options: map(all('boolean', 'allowNameChange allowKindChange')),
});

const label = map({
  pairs: STRING_MAP,
  ...all('boolean', 'includeSelectors includeTemplates includeVolumeClaimTemplates'),
  fields: list(map({ ...gvk, path: 'string', create: 'boolean' })),
});

const fieldOptions = map({ ...all('string', 'delimiter encoding'), index: 'integer', create: 'boolean' });
const replacement = map({
  ...all('string', 'path sourceValue'),
  source: map({ ...resourceId, fieldPath: 'string', options: fieldOptions }),
  targets: list(
    map({ select: selector, reject: list(selector), fieldPaths: STRINGS, options: fieldOptions }, 'select'),
  ),
});

// kustomize ignores the letter case of a field, and these are commonly written both ways.
const variable = map(
  {
    name: 'string',
    ...all(map({ apiVersion: 'string', ...resourceId }), 'objref objRef'),
    ...all(map(all('string', 'fieldPath fieldpath')), 'fieldref fieldRef'),
  },
  'name',
);

const generatorOptions = map({
  ...all(STRING_MAP, 'labels annotations'),
  ...all('boolean', 'disableNameSuffixHash immutable'),
});
// `behavior` is no enum: kustomize takes any word that it does not know as `create`.
const generator = {
  ...all('string', 'name namespace behavior env'),
  ...all(STRINGS, 'literals files envs'),
  options: generatorOptions,
};

const valuesMerge = { enum: ['merge', 'override', 'replace'] };
const helmChart = map(
  {
    ...all('string', 'name version repo releaseName namespace valuesFile kubeVersion nameTemplate'),
    ...all(STRINGS, 'additionalValuesFiles apiVersions'),
    valuesInline: { values: 'any' },
    valuesMerge,
    ...all('boolean', 'includeCRDs skipHooks skipTests debug devel'),
  },
  'name',
);
const legacyHelmChart = map({
  ...all('string', 'chartName chartVersion chartRepoUrl chartHome chartRepoName helmBin helmHome'),
  ...all('string', 'values releaseName releaseNamespace'),
  valuesLocal: { values: 'any' },
  valuesMerge,
  extraArgs: STRINGS,
});

const kustomization = map({
  ...all('string', 'apiVersion kind'),
  metadata: map({ ...all('string', 'name namespace'), ...all(STRING_MAP, 'labels annotations') }),
  ...all('string', 'namespace namePrefix nameSuffix'),
  ...all(STRINGS, 'resources components crds bases configurations generators transformers validators'),
  ...all(STRING_MAP, 'commonLabels commonAnnotations openapi'),
  labels: list(label),
  ...all(list(patch), 'patches patchesJson6902'),
  patchesStrategicMerge: STRINGS,
  ...all(list(map(all('string', 'name newName newTag tagSuffix digest')), 'name'), 'images imageTags'),
  replicas: list(map({ name: 'string', count: 'integer' }), 'name'),
  replacements: list(replacement),
  vars: list(variable, 'name'),
  configMapGenerator: list(map(generator, 'name'), 'name', 'namespace'),
  secretGenerator: list(map({ ...generator, type: 'string' }, 'name'), 'name', 'namespace'),
  generatorOptions,
  helmGlobals: map(all('string', 'chartHome configHome')),
  helmCharts: list(helmChart, 'name', 'releaseName', 'namespace'),
  helmChartInflationGenerator: list(legacyHelmChart, 'chartName', 'releaseName', 'releaseNamespace'),
  sortOptions: map({
    order: { enum: ['legacy', 'fifo'] },
    legacySortOptions: map(all(STRINGS, 'orderFirst orderLast')),
  }),
  buildMetadata: list({ enum: ['originAnnotations', 'transformerAnnotations', 'managedByLabel'] }),
});

const KUSTOMIZATION = 'kustomize.v1beta1.Kustomization';

export const KUSTOMIZE_TABLE: Table = {
  kinds: {
    'kustomize.config.k8s.io/v1beta1 Kustomization': { schema: KUSTOMIZATION },
    'kustomize.config.k8s.io/v1alpha1 Component': { schema: KUSTOMIZATION },
  },
  definitions: { [KUSTOMIZATION]: kustomization },
};
