/** Adds a quantity or a percentage to a quantity or a number, exactly. */
import type { ExistingCursor } from '../../cursor/cursor.js';
import { plainNode, stringNode } from '../../yaml/data.js';
import { typeOf } from '../../yaml/scalars.js';
import { parseDecimal, sum, type Decimal } from './arithmetic.js';

/** `unit` is a quantity's suffix, `%`, or empty. */
export interface Amount {
  number: Decimal;
  unit: string;
}

/** Each from the smallest unit up. */
const BINARY_UNITS = ['', 'Ki', 'Mi', 'Gi', 'Ti', 'Pi', 'Ei'];
const DECIMAL_UNITS = ['n', 'u', 'm', '', 'k', 'M', 'G', 'T', 'P', 'E'];

export function parseAmount(text: string): Amount | undefined {
  const [, digits = '', unit = ''] = /^([-+]?[\d.]+)([KMGTPE]i|[numkMGTPE%]|[eE]\d\d?)?$/.exec(text) ?? [];
  const number = parseDecimal(digits);
  return number && { number, unit };
}

const product = (a: Decimal, b: Decimal): Decimal => ({ units: a.units * b.units, scale: a.scale + b.scale });

function sizeOf(unit: string): Decimal {
  if (BINARY_UNITS.includes(unit)) return { units: 1024n ** BigInt(BINARY_UNITS.indexOf(unit)), scale: 0 };
  const exponent = DECIMAL_UNITS.includes(unit) ? 3 * (DECIMAL_UNITS.indexOf(unit) - 3) : Number(unit.slice(1));
  return { units: 10n ** BigInt(Math.max(exponent, 0)), scale: Math.max(-exponent, 0) };
}

const isFraction = (unit: string): boolean => sizeOf(unit).scale > 0;
const isMultiple = (unit: string): boolean => sizeOf(unit).units > 1n;
const valueOf = ({ number, unit }: Amount): Decimal => product(number, sizeOf(unit));

/** With the fewest decimal places. The division ends, as every unit is a product of twos and fives. */
function inUnit(value: Decimal, unit: string): Amount {
  const size = sizeOf(unit);
  const divisor = size.units * 10n ** BigInt(value.scale);
  let [units, scale] = [value.units * 10n ** BigInt(size.scale), 0];
  for (; units % divisor !== 0n; scale++) units *= 10n;
  return { number: { units: units / divisor, scale }, unit };
}

function spell({ number: { units, scale }, unit }: Amount): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const fraction = scale > 0 ? `.${digits.slice(-scale)}` : '';
  return (units < 0n ? '-' : '') + digits.slice(0, digits.length - scale) + fraction + unit;
}

/** The unit itself, and then the smaller ones of its kind, down to a byte. */
function unitsFrom(unit: string): string[] {
  const family = [BINARY_UNITS, DECIMAL_UNITS].find((units) => units.includes(unit)) ?? ['', unit];
  return isFraction(unit) ? [unit] : family.slice(family.indexOf(''), family.indexOf(unit) + 1).reverse();
}

const countsCores = ({ name }: ExistingCursor): boolean => /cpu/i.test(name ?? '');

function requireMatchingUnits(cursor: ExistingCursor, old: Amount, by: Amount | undefined): asserts by {
  const option = cursor.scope.wording.field('by');
  const needsUnit = `${cursor} holds no number but a quantity, so ${option} needs a unit, as in 100${old.unit}, or a percentage`;
  if (by?.unit === '%') return;
  // Outside a CPU's cores, `5m` may be five minutes, and nobody adds single bytes to `512Mi`.
  if (!by || (by.unit === '' && !countsCores(cursor))) throw cursor.error('WRONG_TYPE', needsUnit);
  const isMismatch = isFraction(by.unit)
    ? isMultiple(old.unit) || (old.unit === '' && !countsCores(cursor) && cursor.schema?.type !== 'quantity')
    : isMultiple(by.unit) && (isFraction(old.unit) || countsCores(cursor));
  if (isMismatch)
    throw cursor.error(
      'WRONG_TYPE',
      `the unit ${by.unit} of ${option} does not suit ${cursor}; m is a thousandth, M a million`,
    );
}

/** The quantity or number at the cursor, if `by` or the value has a unit. Other numbers keep their spelling. */
export function quantityAt(cursor: ExistingCursor, by: Amount): Amount | undefined {
  const text = cursor.text ?? '';
  const old = /^[-+]?0\d/.test(text) ? undefined : parseAmount(text);
  return old?.unit === '%' || (!old?.unit && !by.unit) ? undefined : old;
}

export function stepQuantity(cursor: ExistingCursor, old: Amount, by: Amount | undefined): void {
  requireMatchingUnits(cursor, old, by);
  const isShare = by.unit === '%';
  const change = isShare ? product(valueOf(old), { ...by.number, scale: by.number.scale + 2 }) : valueOf(by);
  if (change.units === 0n) return;
  const total = sum(valueOf(old), change);
  const isQuantity = cursor.schema?.type === 'quantity' || countsCores(cursor) || isMultiple(old.unit);
  if (total.units < 0n && old.number.units >= 0n && (isQuantity || !isShare))
    throw cursor.error('WRONG_TYPE', `${cursor} would be less than 0`);

  const first = old.number.units === 0n && old.unit === '' ? by.unit : old.unit;
  const thousandths = countsCores(cursor) && (old.number.scale === 0 || !isShare) ? ['m'] : [];
  const units = [first, ...unitsFrom(first).slice(1, -1), ...(isShare ? [] : [by.unit]), ...unitsFrom(first).slice(-1)];
  const whole = [...units, ...thousandths].map((unit) => inUnit(total, unit)).find(({ number }) => number.scale === 0);
  const result = whole ?? inUnit(total, first);
  if (!whole && !isQuantity && old.unit === '' && old.number.scale === 0) {
    const hint = `give ${cursor.scope.wording.field('by')} as a number`;
    throw cursor.error('WRONG_TYPE', `${cursor} would not be a whole number any more; ${hint}`);
  }
  const smallest = isMultiple(old.unit) ? '' : 'm';
  if (isQuantity && !whole && inUnit(total, smallest).number.scale > 0) {
    const problem = `${cursor} is not a whole number of ${smallest === '' ? 'bytes' : 'thousandths'} any more`;
    cursor.report('doubtful-value', `${problem}, so Kubernetes rounds it up; choose another amount`);
  }
  const staysNumber = typeOf(cursor.value) !== 'string' && /^(e\d+)?$/i.test(result.unit);
  cursor.set((staysNumber ? plainNode : stringNode)(spell(result)), { keepsTypes: true });
}
