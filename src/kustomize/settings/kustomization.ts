/** A kustomization as typed data. Only this folder spells the keys of the file. */
import { basename } from 'node:path';
import type { BuildFailure } from '../failure.js';
import type { FieldSpec } from '../field-specs.js';
import type { Selector } from '../selector.js';
import type { Origin } from '../tree/origin.js';
import type { BuiltScalar } from '../tree/tree.js';

export const KUSTOMIZATION_NAMES = ['kustomization.yaml', 'kustomization.yml', 'Kustomization'];

/** Asked of every file in a run, so most are turned away before their path is taken apart. */
export function isNamedAsKustomization(path: string): boolean {
  return path.includes('ustomization') && KUSTOMIZATION_NAMES.includes(basename(path));
}

/** Whether an entry is YAML itself, where a path could stand too. */
export const isInline = ({ text }: BuiltScalar): boolean => /\n|: |^\s*[{[]/.test(text);

export type Pairs = ReadonlyMap<string, BuiltScalar>;

export interface Patch {
  readonly origin: Origin;
  readonly field: 'patches' | 'patchesStrategicMerge' | 'patchesJson6902';
  /** One of `path` and `inline` is set, in a sound entry. */
  readonly path: BuiltScalar | undefined;
  readonly inline: BuiltScalar | undefined;
  readonly target: Selector | undefined;
  readonly allowsNameChange: boolean;
  readonly allowsKindChange: boolean;
}

export interface Labels {
  readonly origin: Origin;
  readonly pairs: Pairs;
  readonly isCommonLabels: boolean;
  readonly includesSelectors: boolean;
  readonly includesTemplates: boolean;
  /** Only kustomize 5.8.2 and later have this setting. */
  readonly includesClaimTemplates?: boolean;
  readonly fieldSpecs: readonly FieldSpec[];
}

export interface Image {
  readonly origin: Origin;
  readonly name: string;
  readonly newName: BuiltScalar | undefined;
  readonly newTag: BuiltScalar | undefined;
  readonly digest: BuiltScalar | undefined;
  readonly tagSuffix: BuiltScalar | undefined;
}

export interface Replicas {
  readonly origin: Origin;
  readonly name: string;
  readonly count: number;
  readonly countOrigin: Origin;
}

export interface FieldOptions {
  readonly delimiter: string;
  readonly index: number;
  readonly creates: boolean;
}

export interface ReplacementTarget {
  readonly origin: Origin;
  readonly select: Selector | undefined;
  readonly reject: readonly Selector[];
  readonly fieldPaths: readonly BuiltScalar[];
  readonly options: FieldOptions | undefined;
}

export interface Replacement {
  readonly origin: Origin;
  /** A file of replacements, which stands in for the other fields. */
  readonly path: BuiltScalar | undefined;
  readonly source: (Selector & { fieldPath: string; options: FieldOptions | undefined }) | undefined;
  readonly sourceValue: BuiltScalar | undefined;
  readonly targets: readonly ReplacementTarget[] | undefined;
}

export interface Var {
  readonly origin: Origin;
  readonly name: string;
  readonly object: Selector | undefined;
  readonly fieldPath: string;
}

export interface GeneratorOptions {
  readonly labels: Pairs;
  readonly annotations: Pairs;
  readonly disablesHash: boolean;
  readonly isImmutable: boolean;
}

export interface Generator {
  readonly origin: Origin;
  readonly kind: 'ConfigMap' | 'Secret';
  readonly name: BuiltScalar | undefined;
  readonly namespace: BuiltScalar | undefined;
  readonly behavior: string;
  readonly type: BuiltScalar | undefined;
  readonly envs: readonly BuiltScalar[];
  readonly literals: readonly BuiltScalar[];
  readonly files: readonly BuiltScalar[];
  readonly options: GeneratorOptions | undefined;
}

export interface HelmChart {
  readonly origin: Origin;
  readonly name: string;
  readonly valuesFiles: readonly BuiltScalar[];
}

export interface SortOptions {
  readonly origin: Origin;
  readonly order: string;
  readonly kinds: { first: readonly string[]; last: readonly string[] } | undefined;
}

export interface Kustomization {
  readonly origin: Origin;
  /** Absolute. Paths start here. */
  readonly folder: string;
  readonly isComponent: boolean;
  /** What kustomize refuses in the file itself. The fields hold what could be read. */
  readonly failures: readonly BuildFailure[];
  /** With `bases`. */
  readonly resources: readonly BuiltScalar[];
  readonly components: readonly BuiltScalar[];
  readonly configurations: readonly BuiltScalar[];
  readonly crds: readonly BuiltScalar[];
  readonly openApiPath: BuiltScalar | undefined;
  readonly generators: readonly Generator[];
  readonly generatorOptions: GeneratorOptions | undefined;
  readonly helmCharts: readonly HelmChart[];
  /** Paths or inline configurations, under `generators`, `transformers` and `validators`. */
  readonly plugins: Readonly<Record<'generators' | 'transformers' | 'validators', readonly BuiltScalar[]>>;
  /** Of all three fields. */
  readonly patches: readonly Patch[];
  readonly namespace: BuiltScalar | undefined;
  readonly namePrefix: BuiltScalar | undefined;
  readonly nameSuffix: BuiltScalar | undefined;
  /** `commonLabels` is the last. */
  readonly labels: readonly Labels[];
  readonly commonAnnotations: Pairs;
  readonly replicas: readonly Replicas[];
  readonly images: readonly Image[];
  readonly replacements: readonly Replacement[];
  readonly vars: readonly Var[];
  readonly sortOptions: SortOptions | undefined;
  readonly buildMetadata: readonly BuiltScalar[];
}
