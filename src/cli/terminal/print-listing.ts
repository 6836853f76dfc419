import type { Listed } from '../../library/listings/list.js';
import { printData, printTable } from './output.js';

/** A table of these columns, or JSON of the whole rows. The file is shown only if there are several, or for a build. */
export function printListing<Column extends string>(
  rows: (Listed & Record<Column, string | number | undefined>)[],
  columns: Column[],
  { output, kustomize }: { output?: string; kustomize?: string },
): void {
  if (output === 'json') return printData(rows);
  const showsFile = kustomize !== undefined || rows.some((row) => row.file !== rows[0]?.file);
  const shown: (Column | keyof Listed)[] = showsFile ? ['file', 'resource', ...columns] : ['resource', ...columns];
  const cells = rows.map((row) => shown.map((column) => String(row[column] ?? '')));
  if (rows.length > 0) printTable([shown.map((column) => column.toUpperCase()), ...cells]);
}
