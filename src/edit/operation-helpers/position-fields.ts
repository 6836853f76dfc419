/** The fields that every operation has which adds keys or items. */
import type { Position } from '../../cursor/position.js';
import { declareFields, type Checked } from '../../options/field.js';
import type { Wording } from '../../options/wording.js';
import { KyeditError } from '../../support/errors.js';

export const POSITION_FIELDS = declareFields({
  before: { type: 'text', placeholder: 'name', completes: 'neighbours', help: 'put a new key or item before this one' },
  after: { type: 'text', placeholder: 'name', completes: 'neighbours', help: 'put a new key or item after this one' },
  sorted: { type: 'boolean', help: 'put a new key or item in alphabetical order' },
});

/** For `placeMember` and `placeAlongPath`. */
export function positionFrom(
  { before, after, sorted }: Checked<typeof POSITION_FIELDS>,
  { field }: Wording,
): Position | undefined {
  if ([before !== undefined, after !== undefined, sorted].filter(Boolean).length > 1)
    throw new KyeditError('USAGE', `give only one of ${field('before')}, ${field('after')} and ${field('sorted')}`);
  if (before !== undefined) return { side: 'before', neighbour: before };
  if (after !== undefined) return { side: 'after', neighbour: after };
  return sorted ? 'sorted' : undefined;
}
