/** What a chart says of its values. Each file is read once, and only for a file that holds that chart's values. */
import { KyeditError } from '../../support/errors.js';
import { escapeInRegExp } from '../../support/messages.js';
import { valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { Source } from '../../yaml/source.js';
import type { Catalog } from '../catalog.js';
import type { Chart, FileContext } from '../file-context.js';
import type { JsonSchema } from '../json-schema/keywords.js';
import { loadJsonSchema } from '../json-schema/load.js';

function oncePerChart<T>(find: (chart: Chart) => T): (chart: Chart) => T {
  const known = new WeakMap<Chart, T>();
  return (chart) => {
    if (!known.has(chart)) known.set(chart, find(chart));
    return known.get(chart) as T;
  };
}

const ownSchemaOf = oncePerChart((chart): JsonSchema | KyeditError | undefined => {
  const file = chart.read('values.schema.json');
  try {
    return file && loadJsonSchema(file, chart.read);
  } catch (error) {
    if (error instanceof KyeditError) return error;
    throw error;
  }
});

/** The chart's `values.yaml`. If it is broken, that is for `validate` to say. */
export const defaultsOf = oncePerChart((chart): Value | undefined => {
  try {
    return valueAt(new Source(chart.read('values.yaml')?.text ?? '', { template: false }).only().root);
  } catch (error) {
    if (error instanceof KyeditError) return undefined;
    throw error;
  }
});

export const templatesOf = oncePerChart((chart): string[] => chart.filesIn('templates').map(({ text }) => text));

/** A chart may read a value that its `values.yaml` leaves out. */
export function isReadByTemplates(chart: Chart, keys: string[]): boolean {
  const use = new RegExp(`\\.${escapeInRegExp(keys.slice(-2).join('.'))}\\b`);
  return templatesOf(chart).some((text) => use.test(text));
}

/** The schema that the user gave, or else the chart's own; an error if that is broken. */
export function schemaOfValues(catalog: Catalog, file: FileContext | undefined): JsonSchema | KyeditError | undefined {
  if (catalog.valuesSchema !== undefined) return catalog.valuesSchema;
  const chart = file?.chartOfValues();
  return chart && ownSchemaOf(chart);
}
