import { KyeditError } from '../../errors.js';
import { declareFields } from '../../options/field.js';
import { plainNode, stringNode } from '../../yaml/data.js';
import { describeType, readPlain, typeOf } from '../../yaml/scalars.js';
import type { ExistingCursor } from '../cursor/cursor.js';
import { defineOperation, type Definition } from './definition.js';
import { addTo, parseDecimal, type Decimal } from './support/arithmetic.js';
import { atExisting } from './support/at-existing.js';

const FIELDS = declareFields({
  path: { type: 'text', required: true, operand: 'PATH...', completes: 'paths', help: 'the number' },
  by: { type: 'numeral', placeholder: 'amount', help: 'the amount (default: 1)' },
});

function add(cursor: ExistingCursor, amount: Decimal, by: string): void {
  const { value } = cursor;
  const type = typeOf(value);
  const isString = type === 'string';
  const result = value.kind === 'scalar' ? addTo(value.text, amount, isString) : undefined;
  if (result === undefined) {
    const isNumber = type === 'integer' || type === 'number';
    const what = isNumber ? `spelled so that it cannot change by ${by}` : `${describeType(type)} that holds no number`;
    throw cursor.error('WRONG_TYPE', `${cursor} is ${what}; use set`);
  }
  if (type === 'integer' && amount.scale === 0 && readPlain(result).type !== 'integer') {
    throw cursor.error('WRONG_TYPE', `${cursor} would leave the range of a 64-bit integer`);
  }
  cursor.set(isString ? stringNode(result) : plainNode(result));
}

function defineStep(op: 'inc' | 'dec'): Definition<typeof FIELDS> {
  return defineOperation({
    summary: `${op === 'inc' ? 'Add to' : 'Subtract from'} numbers, keeping their base and padding`,
    examples: [`kyedit ${op} job.yaml spec.backoffLimit`, `kyedit ${op} stack.yaml -s deploy spec.replicas --by 2`],
    fields: FIELDS,
    uses: ['container', 'base64'],
    prepare({ path, by = '1' }, { field }) {
      const step = parseDecimal(/^[-+]?0x/i.test(by) ? String(readPlain(by).value) : by);
      if (!step) throw new KyeditError('USAGE', `${field('by')} takes a number, such as 2 or 0.5`);
      const amount = op === 'dec' ? { ...step, units: -step.units } : step;
      return atExisting(path, (cursor) => add(cursor, amount, by));
    },
  });
}

export const inc = defineStep('inc');
export const dec = defineStep('dec');
