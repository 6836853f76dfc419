/** Where a kustomization's namespace, name affixes, labels and annotations write. These are kustomize's field specs. */
import type { Build } from '../../schema/build.js';
import { entriesAt, itemsAt, keyText, textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';

export interface WrittenPlace {
  /** The setting that writes it. */
  setting: string;
  /** Undefined for every kind. */
  kinds: string[] | undefined;
  /** Without the indexes of lists. */
  path: string[];
  /** Whether the maps on the way are made where they are missing. */
  creates: boolean;
}

type FieldSpec = [path: string, creates: boolean, kinds?: string[]];

const WORKLOADS = ['Deployment', 'ReplicaSet', 'DaemonSet', 'StatefulSet'];
const SPREAD = ['Deployment', 'StatefulSet'];

const inTemplates = (map: string): FieldSpec[] => [
  [`spec/template/metadata/${map}`, true, [...WORKLOADS, 'ReplicationController', 'Job']],
  [`spec/jobTemplate/metadata/${map}`, true, ['CronJob']],
  [`spec/jobTemplate/spec/template/metadata/${map}`, true, ['CronJob']],
];
const CLAIM_LABELS: FieldSpec = ['spec/volumeClaimTemplates/metadata/labels', true, ['StatefulSet']];
const TERMS = [
  'preferredDuringSchedulingIgnoredDuringExecution/podAffinityTerm',
  'requiredDuringSchedulingIgnoredDuringExecution',
];

const SELECTORS: FieldSpec[] = [
  ['spec/selector', true, ['Service', 'ReplicationController']],
  ['spec/selector/matchLabels', true, WORKLOADS],
  ['spec/selector/matchLabels', false, ['Job', 'PodDisruptionBudget']],
  ['spec/jobTemplate/spec/selector/matchLabels', false, ['CronJob']],
  ['spec/template/spec/topologySpreadConstraints/labelSelector/matchLabels', false, SPREAD],
  ...['podAffinity', 'podAntiAffinity'].flatMap((affinity) =>
    TERMS.map((term): FieldSpec => [
      `spec/template/spec/affinity/${affinity}/${term}/labelSelector/matchLabels`,
      false,
      SPREAD,
    ]),
  ),
  ...['spec', 'spec/ingress/from', 'spec/egress/to'].map((peer): FieldSpec => [
    `${peer}/podSelector/matchLabels`,
    false,
    ['NetworkPolicy'],
  ]),
];

/** A binding's subjects are left to `json-patch-order.ts`, as only some are written. */
const NAMESPACES: FieldSpec[] = [
  ['metadata/namespace', true],
  ['spec/service/namespace', true, ['APIService']],
  ['spec/conversion/webhook/clientConfig/service/namespace', false, ['CustomResourceDefinition']],
];

export const keysOf = (map: Value | undefined, key: string): string[] =>
  entriesAt(map, key).flatMap((entry) => keyText(entry) ?? []);

function specsIn(map: Value, key: string): FieldSpec[] {
  return itemsAt(map, key).map((spec) => {
    const kind = textAt(spec, 'kind');
    return [textAt(spec, 'path') ?? '', textAt(spec, 'create') === 'true', kind ? [kind] : undefined];
  });
}

function placesOf(setting: string, specs: FieldSpec[], keys?: string[]): WrittenPlace[] {
  return specs.flatMap(([written, creates, kinds]) => {
    const path = written
      .replaceAll('[]', '')
      .split(/(?<!\\)\//)
      .filter(Boolean)
      .map((key) => key.replaceAll('\\/', '/'));
    return (keys?.map((key) => [...path, key]) ?? [path]).map((full) => ({ setting, kinds, path: full, creates }));
  });
}

export function writtenPlaces(settings: Value, build: Build | undefined): WrittenPlace[] {
  const configured = (key: string): FieldSpec[] => build?.configurations.flatMap((file) => specsIn(file, key)) ?? [];
  const own: FieldSpec = ['metadata/labels', true];
  const templates = [own, ...inTemplates('labels'), CLAIM_LABELS];
  const everywhere = [...templates, ...SELECTORS, ...configured('commonLabels')];
  const ifSet = (setting: string, specs: FieldSpec[]): WrittenPlace[] =>
    textAt(settings, setting) ? placesOf(setting, specs) : [];
  const labels = itemsAt(settings, 'labels').flatMap((item) => {
    const has = (flag: string): boolean => textAt(item, flag) === 'true';
    const specs = [
      own,
      ...specsIn(item, 'fields'),
      ...configured('labels'),
      ...(has('includeSelectors') ? everywhere : []),
      ...(has('includeTemplates') ? [...templates, ...configured('templateLabels')] : []),
      ...(has('includeVolumeClaimTemplates') ? [CLAIM_LABELS] : []),
    ];
    return placesOf('labels', specs, keysOf(item, 'pairs'));
  });
  const annotations: FieldSpec[] = [
    ['metadata/annotations', true],
    ...inTemplates('annotations'),
    ...configured('commonAnnotations'),
  ];
  return [
    ...['namespace', 'targetNamespace'].flatMap((setting) =>
      ifSet(setting, [...NAMESPACES, ...configured('namespace')]),
    ),
    ...['namePrefix', 'nameSuffix'].flatMap((setting) =>
      ifSet(setting, [['metadata/name', true], ...configured(setting)]),
    ),
    ...labels,
    ...placesOf('commonLabels', everywhere, keysOf(settings, 'commonLabels')),
    ...placesOf('commonAnnotations', annotations, keysOf(settings, 'commonAnnotations')),
  ];
}
