import { KyeditError } from '../../errors.js';
import { plainNode, stringNode } from '../../yaml/data.js';
import { describeType, readPlain, typeOf } from '../../yaml/scalars.js';
import { addTo, parseDecimal } from './support/arithmetic.js';
import type { PreparedOperation, CommonFields, Definition } from './definition.js';
import { atExisting } from './support/at-existing.js';

export interface IncOperation extends CommonFields {
  op: 'inc' | 'dec';
  path: string;
  /** 1 unless given. */
  by?: number | bigint | string;
}

function prepare({ op, path, by = 1 }: IncOperation): PreparedOperation {
  const step = parseDecimal(/^[-+]?0x/i.test(String(by)) ? String(readPlain(String(by)).value) : String(by));
  if (!step) throw new KyeditError('USAGE', '--by takes a number, such as 2 or 0.5');
  const amount = op === 'dec' ? { ...step, units: -step.units } : step;
  return atExisting(path, (cursor) => {
    const value = cursor.value!;
    const type = typeOf(value);
    const isString = type === 'string';
    const result = value.kind === 'scalar' ? addTo(value.text, amount, isString) : undefined;
    if (result === undefined) {
      const isNumber = type === 'integer' || type === 'number';
      const what = isNumber
        ? `spelled so that it cannot change by ${by}`
        : `${describeType(type)} that holds no number`;
      throw cursor.error('WRONG_TYPE', `${cursor} is ${what}; use set`);
    }
    if (type === 'integer' && amount.scale === 0 && readPlain(result).type !== 'integer') {
      throw cursor.error('WRONG_TYPE', `${cursor} would leave the range of a 64-bit integer`);
    }
    cursor.set(isString ? stringNode(result) : plainNode(result));
  });
}

export const inc: Definition<IncOperation> = { fields: { path: 'text', by: 'text' }, required: ['path'], prepare };
