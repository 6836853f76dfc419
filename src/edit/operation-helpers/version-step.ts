/** Raises or lowers one part of a version. */
import type { ExistingCursor } from '../../cursor/cursor.js';
import { CHART } from '../../schema/catalog.js';
import { parseVersion, type Version } from '../../schema/helm/version.js';
import { plainNode, stringNode } from '../../yaml/data.js';
import { typeOf } from '../../yaml/scalars.js';
import type { Decimal } from './arithmetic.js';

export const VERSION_PARTS = ['major', 'minor', 'patch'] as const;
export type VersionPart = (typeof VERSION_PARTS)[number];

/** The version at the cursor. `1.4` is a number, unless a part is asked for or a chart has it as a version. */
export function versionAt(cursor: ExistingCursor, part: VersionPart | undefined): Version | undefined {
  const version = parseVersion(cursor.text ?? '');
  if (!version || part) return version;
  const isChartVersion = cursor.parent?.schema?.name === CHART && /version$/i.test(cursor.name ?? '');
  return version.numbers.length === 3 || (isChartVersion && version.numbers.length === 2) ? version : undefined;
}

export function stepVersion(
  cursor: ExistingCursor,
  version: Version,
  part: VersionPart | undefined,
  amount: Decimal,
): void {
  const { field } = cursor.scope.wording;
  const { prefix, numbers, suffix } = version;
  const suffixName = suffix.startsWith('-') ? 'pre-release part' : 'build part';
  if (suffix && !part) {
    const hint = `${field('part', 'patch')} changes the number and drops that part, and set writes any other version`;
    throw cursor.error('WRONG_TYPE', `${cursor} has a ${suffixName}, so its next version is ambiguous; ${hint}`);
  }
  if (amount.scale > 0)
    throw cursor.error('WRONG_TYPE', `${cursor} is a version, so ${field('by')} has to be a whole number`);
  const at = VERSION_PARTS.indexOf(part ?? 'patch');
  const stepped = BigInt(numbers[at] ?? 0) + amount.units;
  if (stepped < 0n) throw cursor.error('WRONG_TYPE', `the ${part ?? 'patch'} part of ${cursor} would be less than 0`);
  if (amount.units === 0n) return;
  const result = Array.from({ length: Math.max(numbers.length, at + 1) }, (_, index) => {
    const old = numbers[index] ?? '0';
    // Calendar versions pad their parts, as in 2031.04.1.
    return index < at ? old : String(index === at ? stepped : 0).padStart(old.startsWith('0') ? old.length : 1, '0');
  });
  if (suffix) cursor.report('suffix-dropped', `${cursor} loses its ${suffixName}`);
  const text = prefix + result.join('.');
  const staysNumber = typeOf(cursor.value) === 'integer' && result.length === 1 && cursor.schema?.type !== 'string';
  cursor.set(staysNumber ? plainNode(text) : stringNode(text));
}
