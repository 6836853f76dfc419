/** Reads several paths side by side, in a row for each resource. */
import { Lookup } from '../../edit/query.js';
import { declareFields, type Given } from '../../options/field.js';
import type { Targets } from '../../run/inputs.js';
import { checkOptions, requireText } from '../../run/options.js';
import { QUERY_OPTIONS, queryFiles, questionOf } from '../../run/query.js';
import { describeResource } from '../../schema/resource.js';
import type { KyeditError } from '../../support/errors.js';
import type { Data } from '../../yaml/data.js';
import { VALUE_OPTIONS, valuesAt } from './get-from-files.js';

export const GET_TABLE_OPTIONS = declareFields({
  ...QUERY_OPTIONS,
  ...VALUE_OPTIONS,
  output: { type: ['line'], help: 'give each value as one line of text, not as data' },
});
export type GetTableOptions = Given<typeof GET_TABLE_OPTIONS>;

export interface TableRow {
  file: string | undefined;
  line: number | undefined;
  resource: string;
  /** For each path, all that it names. */
  cells: Data[][];
}

export interface Table {
  rows: TableRow[];
  /** For each path that matched nothing in any row, the reason. */
  missing: KyeditError[];
}

/** A document that is no resource has a row only if a path finds something in it. */
export async function getTable(
  targets: Targets,
  paths: string | readonly string[],
  given: GetTableOptions = {},
): Promise<Table> {
  const options = checkOptions('getTable', GET_TABLE_OPTIONS, given);
  for (const path of [paths].flat()) requireText('a path', path);
  const lookups = [paths].flat().map((path) => new Lookup(path));
  const rows = await queryFiles(
    targets,
    options,
    (root, asked): TableRow[] => {
      const { resource } = root.scope;
      const found = lookups.map((lookup, at) => (asked.includes(at) ? valuesAt(root, lookup, options) : []));
      if (resource.kind === undefined && found.flat().every(({ isDefault }) => isDefault)) return [];
      const { file, line } = resource.document.locationOf(resource.entry);
      const cells = found.map((values) => values.map(({ value }) => value));
      return [{ file, line, resource: describeResource(resource), cells }];
    },
    questionOf(lookups),
  );
  const missing = lookups.filter(({ isFound }) => !isFound && options.default === undefined);
  return { rows, missing: missing.map(({ absence }) => absence) };
}
