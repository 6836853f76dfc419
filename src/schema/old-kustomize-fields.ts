/** The deprecated fields of a kustomization or Component, for `migrate` and `validate`. */

/** Each with the field that takes its place. */
export const OLD_KUSTOMIZE_FIELDS = {
  bases: 'resources',
  imageTags: 'images',
  commonLabels: 'labels',
  patchesStrategicMerge: 'patches',
  patchesJson6902: 'patches',
  helmChartInflationGenerator: 'helmCharts',
  vars: 'replacements',
} as const;

/** The lists whose items may have `env`, which is now `envs`. */
export const GENERATOR_FIELDS = ['configMapGenerator', 'secretGenerator'];
