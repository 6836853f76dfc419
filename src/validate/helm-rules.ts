/** What Helm would refuse in a `Chart.yaml`, and in values. */
import { printPath, type Path } from '../path/path.js';
import { CHART, type Catalog } from '../schema/catalog.js';
import { conform } from '../schema/conform.js';
import type { FileContext } from '../schema/file-context.js';
import { schemaOfValues } from '../schema/helm/chart-values.js';
import { isNamedAsValues, mayBeValues, valuesIn } from '../schema/helm/places.js';
import { parseVersion } from '../schema/helm/version.js';
import { JsonSchemaCheck, type CheckPosition } from '../schema/json-schema/check.js';
import type { JsonSchema } from '../schema/json-schema/keywords.js';
import type { Resource } from '../schema/resource.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import { stepTo } from '../schema/trail.js';
import { isError, KyeditError } from '../support/errors.js';
import { typoCorrectionFor } from '../support/messages.js';
import { entriesAt, isAbsent, keyText, valueAt } from '../yaml/lookup.js';
import { deref, type Value } from '../yaml/nodes.js';
import { Source } from '../yaml/source.js';
import { Field, type Report } from './field.js';

export interface HelmChecking {
  catalog: Catalog;
  file: FileContext | undefined;
  report: Report;
  countUnchecked(): void;
}

function checkChart(chart: Value, { catalog, report }: HelmChecking): void {
  const schema = catalog.definition(CHART);
  conform(chart, schema, [], {
    root: () => schema,
    report({ rule, part, path, message }) {
      // Helm makes text of a number, which `helm lint` objects to only in the chart's own versions.
      const isMadeText = message.endsWith('quote it') && !/^(version|appVersion) /.test(message);
      // A release job may stamp the version in.
      const isUnstamped = rule === 'missing-field' && message.startsWith('version ');
      report(isMadeText || isUnstamped ? 'warning' : 'error', rule, part, path, message);
    },
    onCollection(value, own, trail) {
      const map = Field.at(value, trail, value, report);
      for (const key of map.keys().filter((name) => !own.fieldNames.includes(name))) {
        const meant = typoCorrectionFor(key, own.fieldNames);
        if (meant) map.get(key).warn('unknown-field', `is not read by Helm; did you mean ${meant}?`);
      }
    },
  });
  const root = Field.root(chart, report);
  const version = root.get('version');
  if (version.isString && !parseVersion(version.text ?? ''))
    version.error('bad-value', 'is not a version such as 1.4.0');
  const apiVersion = root.get('apiVersion');
  if (!apiVersion.exists) apiVersion.warn('missing-field', 'is missing, so Helm treats the chart as v1');
  else if (!/^v[123]$/.test(apiVersion.text ?? '')) apiVersion.error('bad-value', 'must be v2, or v1 for Helm 2');
}

function checkValues(
  value: Value,
  schema: JsonSchema,
  place: CheckPosition,
  { report, countUnchecked }: HelmChecking,
): void {
  const check = new JsonSchemaCheck();
  const faults = isAbsent(value) ? [] : check.faultsOf(value, schema, place);
  // Two parts of a schema may require the same.
  for (const { rule, part, path, message } of new Map(faults.map((fault) => [fault.message, fault])).values()) {
    report('error', rule, part, path, message);
  }
  for (let left = check.unchecked; left > 0; left--) countUnchecked();
}

/** Checks a document that is a `Chart.yaml`, or values with a schema. Returns whether it counts as checked. */
export function checkHelmFile(resource: Resource, checking: HelmChecking): boolean {
  const { catalog, file, report } = checking;
  const value = deref(resource.entry.value);
  if (file?.isChartFile(resource)) {
    checkChart(value, checking);
    // Without its version it is not yet what Helm will read, and so does not count as checked.
    return valueAt(value, 'version') !== undefined;
  }
  const schema = mayBeValues(resource) && !resource.entry.parent ? schemaOfValues(catalog, file) : undefined;
  if (schema instanceof KyeditError) {
    report('error', 'syntax', value, [], `these values cannot be checked: ${schema.message}`);
  } else if (schema !== undefined) {
    checkValues(value, schema, { path: [], isPartial: file?.overridesValues() ?? false }, checking);
  }
  return schema !== undefined;
}

/** Nothing reads such a string until Helm runs. A template or a variable may still make YAML of the string. */
function checkValuesInString(value: Value, path: Path, report: Report): void {
  if (value.kind !== 'scalar' || value.text.includes('{{')) return;
  try {
    Array.from(new Source(value.text, { template: false }).documents());
  } catch (error) {
    if (!isError(error, 'SYNTAX', 'LIMIT')) throw error;
    const { line = 1, code } = error;
    if (code === 'LIMIT' || hasPlaceholder(value.text.split('\n')[line - 1] ?? '')) return;
    const message = `${printPath(path)} holds Helm values that are not YAML, at line ${line} of the string`;
    report('warning', 'bad-helm-values', value, path, message);
  }
}

/** The values in a HelmRelease and its like have to be YAML, and to conform to the schema that the user gave. */
export function checkHeldValues(resource: Resource, checking: HelmChecking): void {
  const { valuesSchema } = checking.catalog;
  for (const entry of resource.kind === 'ConfigMap' ? entriesAt(resource.entry.value, 'data') : []) {
    const key = keyText(entry) ?? '';
    if (isNamedAsValues(key)) checkValuesInString(deref(entry.value), ['data', key].map(stepTo), checking.report);
  }
  for (const { value, members } of valuesIn(resource)) {
    const path: Path = members.map(stepTo);
    checkValuesInString(value, path, checking.report);
    if (value.kind === 'map' && valuesSchema !== undefined)
      checkValues(value, valuesSchema, { path, isPartial: true }, checking);
  }
}
