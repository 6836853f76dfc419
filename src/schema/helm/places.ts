/** Where a chart's values are written, apart from files of their own. */
import { keyText, valueAt } from '../../yaml/lookup.js';
import { isCollection, type Node, type Value } from '../../yaml/nodes.js';
import { isKubeconfig, type Resource } from '../resource.js';

const ARGO_CD = ['source', 'sources'].flatMap((source) => {
  const helm = source === 'source' ? 'source.helm' : 'sources.*.helm';
  return [`${helm}.values`, `${helm}.valuesObject`];
});

/** By kind, the fields that hold values as a map or in a string. `*` is any item. */
const VALUES_FIELDS = new Map<string | undefined, string[][]>(
  Object.entries({
    HelmRelease: ['spec.values'],
    Application: ARGO_CD.map((field) => `spec.${field}`),
    ApplicationSet: ARGO_CD.map((field) => `spec.template.spec.${field}`),
    Kustomization: ['helmCharts.*.valuesInline'],
    Component: ['helmCharts.*.valuesInline'],
    HelmChartInflationGenerator: ['valuesInline'],
    HelmChart: ['spec.valuesContent'],
    HelmChartConfig: ['spec.valuesContent'],
  }).map(([kind, fields]) => [kind, fields.map((field) => field.split('.'))]),
);

export function valuesFieldsOf(kind: string | undefined): string[][] {
  return VALUES_FIELDS.get(kind) ?? [];
}

/** Such as the `values.yaml` of a ConfigMap that a HelmRelease takes its values from. */
export function isNamedAsValues(name: string): boolean {
  return /values.*\.(ya?ml|json)$/i.test(name) && !/\.schema\.\w+$/i.test(name);
}

/** Whether it may be values as a whole. Values may have a `kind` of their own, such as `DaemonSet`. */
export function mayBeValues({ apiVersion, kind, entry, document }: Resource): boolean {
  if (kind !== undefined && (apiVersion !== undefined || valueAt(entry.value, 'metadata'))) return false;
  return !document.template && !isKubeconfig(entry.value);
}

export interface FoundValues {
  value: Value;
  members: (string | number)[];
}

function follow(node: Node | undefined, [key, ...rest]: string[], members: FoundValues['members']): FoundValues[] {
  const value = valueAt(node);
  if (key === undefined) return value ? [{ value, members }] : [];
  if (key !== '*') return follow(valueAt(value, key), rest, [...members, key]);
  const entries = isCollection(value) ? value.entries : [];
  return entries.flatMap((entry, index) => follow(entry.value, rest, [...members, keyText(entry) ?? index]));
}

/** The values that a resource holds. */
export function valuesIn({ kind, entry }: Resource): FoundValues[] {
  return valuesFieldsOf(kind).flatMap((field) => follow(entry.value, field, []));
}
