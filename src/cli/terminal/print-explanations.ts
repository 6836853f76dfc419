import type { ExplainedWrite, Explanation } from '../../library/read/resource-history.js';
import type { Location } from '../../support/errors.js';
import { printLines, printTable } from './output.js';

/** JSON has the whole of a longer value. */
const LONGEST_VALUE = 120;

const printPlace = ({ file = '', line }: Location): string => (line === undefined ? file : `${file}:${line}`);

function rowOf(write: ExplainedWrite): string[] {
  const { step, text = '(removed)', source } = write;
  const value = text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE).toWellFormed()}...` : text;
  const place = printPlace(write);
  const from = source && printPlace(source) !== place ? ` (from ${printPlace(source)})` : '';
  return [`  ${place}`, step, value + from];
}

/** A heading for each value, and under it a line for each write. */
export function printExplanations(explanations: readonly Explanation[]): void {
  for (const { resource, namespace, path, writes } of explanations) {
    printLines([`${resource}${namespace ? ` in ${namespace}` : ''} ${path}`]);
    printTable(writes.map(rowOf));
  }
}
