/** Adds to a number as it is spelled, exactly. */
import { readPlain } from '../../yaml/scalars.js';

/** `units` / 10^`scale`. */
export interface Decimal {
  units: bigint;
  scale: number;
}

export function parseDecimal(text: string): Decimal | undefined {
  const [, whole, fraction = ''] = /^([-+]?\d*)(?:\.(\d*))?$/.exec(text) ?? [];
  return whole === undefined || !/\d/.test(text)
    ? undefined
    : { units: BigInt(whole + fraction), scale: fraction.length };
}

export function sum(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return { units: a.units * 10n ** BigInt(scale - a.scale) + b.units * 10n ** BigInt(scale - b.scale), scale };
}

/** Puts the underscores of `model` at the same distances from the right. */
function groupedLike(digits: string, model: string): string {
  let result = digits;
  for (let distance = 0; distance < model.length; distance++) {
    if (model.at(-1 - distance) === '_' && distance < result.length) {
      result = `${result.slice(0, result.length - distance)}_${result.slice(result.length - distance)}`;
    }
  }
  return result;
}

const RADIXES: Record<string, number> = { '0x': 16, '0o': 8, '0b': 2, '0': 8, '': 10 };

/** Base, padding and decimal places stay. In a string, a leading zero is padding; in a number, it means octal. */
export function addTo(text: string, amount: Decimal, isString: boolean): string | undefined {
  const isOctal = !isString && /^[-+]?0[0-7_]+$/.test(text);
  const [, sign, prefix, body] = (isOctal ? /^([-+]?)(0)(.+)$/ : /^([-+]?)(0[xob]|)(.+)$/i).exec(text) ?? [];
  if (body === undefined) return undefined;
  const radix = RADIXES[prefix!.toLowerCase()]!;
  const digits = body.replaceAll('_', '');
  const reading = readPlain(text);
  const old =
    radix === 10 ? parseDecimal(sign + digits) : reading.type === 'integer' && { units: reading.value, scale: 0 };
  if (!old || (radix !== 10 && amount.scale > 0)) return undefined;

  const { units, scale } = sum(old, amount);
  const isPadded = radix !== 10 || /^0\d/.test(digits);
  const width = isPadded ? digits.split('.')[0]!.length : 1;
  let result = (units < 0n ? -units : units).toString(radix).padStart(width + scale, '0');
  if (scale > 0) result = `${result.slice(0, -scale)}.${result.slice(-scale)}`;
  if (/[A-F]/.test(digits)) result = result.toUpperCase();
  // `0099` is decimal, but `0100` would be octal.
  if (radix === 10 && !isString && /^0[0-7]+$/.test(result) && units ** 2n > 49n) result = result.replace(/^0+/, '');
  return (units < 0n ? '-' : sign === '+' ? '+' : '') + prefix + groupedLike(result, body);
}
