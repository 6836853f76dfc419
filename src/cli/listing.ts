import type { Command } from 'commander';
import type { Cursor } from '../edit/cursor/cursor.js';
import { isNotApplicable } from '../edit/select/match-count.js';
import { describeResource } from '../schema/resource.js';
import { addTargetOptions, outputOption } from './arguments.js';
import { printData, printTable } from './terminal/output.js';
import { queryFiles, type QueryFlags } from './querying.js';

export type Row = Record<string, string | undefined>;

export function addListingOptions(command: Command): Command {
  return addTargetOptions(command.usage('TARGET... [options]')).addOption(
    outputOption('a table, or JSON', 'table', 'json'),
  );
}

/** Prints rows about each resource that has any, as a table or as JSON. `columns` are the keys of a row. */
export async function printListing(
  targets: string[],
  flags: QueryFlags & { output?: string },
  columns: string[],
  rowsOf: (root: Cursor) => Row[],
): Promise<void> {
  const rows = await queryFiles(targets, flags, (root): Row[] => {
    const { resource } = root.scope;
    try {
      return rowsOf(root).map((row) => ({
        file: resource.document.source.options.file,
        resource: describeResource(resource),
        ...row,
      }));
    } catch (error) {
      if (isNotApplicable(error)) return [];
      throw error;
    }
  });
  if (flags.output === 'json') return printData(rows);
  const shown = [...(rows.some((row) => row.file !== rows[0]!.file) ? ['file'] : []), 'resource', ...columns];
  const cells = rows.map((row) => shown.map((column) => (row[column] ?? '').replaceAll('\n', '\\n')));
  if (rows.length > 0) printTable([shown.map((column) => column.toUpperCase()), ...cells]);
}
