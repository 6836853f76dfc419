import type { Value } from '../nodes.js';
import { readScalar } from '../scalars.js';
import { printJson } from './flow.js';

/** For a row of output: a scalar as it is spelled, and as JSON whatever is more than a line of text. */
export function printOnOneLine(value: Value): string {
  if (value.kind !== 'scalar') return printJson(value, 0);
  const reading = readScalar(value);
  if (reading.type !== 'string') return reading.type === 'null' ? 'null' : value.text;
  return /[\r\n]/.test(reading.value) ? JSON.stringify(reading.value) : reading.value;
}
