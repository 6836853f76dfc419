import type { ExistingCursor } from '../../cursor/cursor.js';
import { leadsIntoString } from '../../cursor/kept-strings.js';
import { declareFields } from '../../options/field.js';
import { parsePath } from '../../path/parse.js';
import { CHART } from '../../schema/catalog.js';
import { parseVersion } from '../../schema/helm/version.js';
import { KyeditError } from '../../support/errors.js';
import { plainNode, stringNode } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import { describeType, readPlain, typeOf } from '../../yaml/scalars.js';
import { addTo, type Decimal } from '../operation-helpers/arithmetic.js';
import { atExisting } from '../operation-helpers/at-existing.js';
import { parseAmount, quantityAt, stepQuantity, type Amount } from '../operation-helpers/quantity-step.js';
import { stepVersion, VERSION_PARTS, versionAt, type VersionPart } from '../operation-helpers/version-step.js';
import { defineOperation, type OperationDefinition } from './definition.js';

const FIELDS = declareFields({
  path: {
    type: 'text',
    required: true,
    operand: 'PATH...',
    completes: 'paths',
    help: 'the number, quantity or version',
  },
  by: { type: 'numeral', placeholder: 'amount', help: 'the amount, such as 2, 256Mi or 25% (default: 1)' },
  part: { type: VERSION_PARTS, help: 'the part of a version (default: patch)' },
});

function add(cursor: ExistingCursor, amount: Decimal, by: string): void {
  const { value } = cursor;
  const type = typeOf(value);
  const isString = type === 'string';
  const result = value.kind === 'scalar' ? addTo(value.text, amount, isString) : undefined;
  if (result === undefined) {
    const isNumber = type === 'integer' || type === 'number';
    const what = isNumber
      ? `written in a form that cannot change by ${by}`
      : `${describeType(type)} that holds no number`;
    const orPart = parseVersion(cursor.text ?? '') ? `, or ${cursor.scope.wording.field('part')} for a version` : '';
    throw cursor.error('WRONG_TYPE', `${cursor} is ${what}; use set${orPart}`);
  }
  if (type === 'integer' && amount.scale === 0 && readPlain(result).type !== 'integer') {
    throw cursor.error('WRONG_TYPE', `${cursor} would leave the range of a 64-bit integer`);
  }
  cursor.set(isString || cursor.parent?.schema?.name === CHART ? stringNode(result) : plainNode(result), {
    keepsTypes: true,
  });
}

/** `by` is the amount as it was given, if it was. */
function change(cursor: ExistingCursor, step: Amount, by: string | undefined, part: VersionPart | undefined): void {
  const { number: amount, unit } = step;
  const version = versionAt(cursor, part);
  const quantity = version || part ? undefined : quantityAt(cursor, step);
  if (quantity) return stepQuantity(cursor, quantity, by === undefined ? undefined : step);
  if (unit !== '')
    throw cursor.error('WRONG_TYPE', `${cursor} is no quantity or decimal number, so it cannot change by ${by}`);
  if (version) return stepVersion(cursor, version, part, amount);
  if (!part) return add(cursor, amount, by ?? '1');
  throw cursor.error('WRONG_TYPE', `${cursor} is not a version such as 1.4.0, so it has no ${part} part; use set`);
}

function defineStep(op: 'inc' | 'dec'): OperationDefinition<typeof FIELDS> {
  return defineOperation({
    summary: `${op === 'inc' ? 'Add to' : 'Subtract from'} numbers, quantities and versions`,
    examples: [`kyedit ${op} job.yaml spec.backoffLimit`, `kyedit ${op} stack.yaml -s deploy spec.replicas --by 2`],
    fields: FIELDS,
    uses: ['container', 'base64'],
    prepare({ path, by, part }, { field }) {
      const step = parseAmount(by && /^[-+]?0x/i.test(by) ? String(readPlain(by).value) : (by ?? '1'));
      if (!step)
        throw new KyeditError(
          'USAGE',
          `${field('by')} takes a number, a quantity or a percentage, such as 2, 256Mi or 25%`,
        );
      const amount = op === 'dec' ? { ...step, number: { ...step.number, units: -step.number.units } } : step;
      // A wildcard may reach an anchor and then its alias, which has followed it already.
      const results = new WeakSet<Value>();
      const operation = atExisting(path, (cursor) => {
        if (results.has(cursor.value)) return;
        change(cursor, amount, by, part);
        results.add(cursor.value);
      });
      return { ...operation, staysInString: leadsIntoString(parsePath(path)) };
    },
  });
}

export const inc = defineStep('inc');
export const dec = defineStep('dec');
