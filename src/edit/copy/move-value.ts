/** `rename` with `move`. */
import { CopiedSecretTexts, secretsAt } from '../../cursor/copied-secrets.js';
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { requireKnown } from '../../cursor/guards/schema-guard.js';
import { placeAlongPath, type Position } from '../../cursor/position.js';
import { resolveExisting } from '../../cursor/resolve.js';
import { isInSameBranch, takeAway, takeAwayFor } from '../../cursor/take-away.js';
import { parsePath } from '../../path/parse.js';
import { copyOf } from '../../yaml/data.js';
import { firstKeyOf, wordsOfExisting } from '../operation-helpers/at-existing.js';
import type { PreparedOperation } from '../operations/definition.js';
import { hasActionLinesFor } from './action-lines.js';
import { warnOfEncoding } from './encoding.js';
import { withinResource, type Transfer } from './pairs.js';

function isWithin(inner: Cursor | undefined, outer: ExistingCursor): boolean {
  return inner !== undefined && (inner.entry === outer.entry || isWithin(inner.parent ?? inner.scope.holder, outer));
}

function targetOf({ from, to }: Transfer): Cursor {
  const [target, second] = to();
  if (target && !second) return target;
  throw from.error(target ? 'AMBIGUOUS' : 'NOT_FOUND', `the new path of ${from} has to name one place`);
}

/** As in `port` to `port.number`. The new parent takes the position of the old key. */
function moveBelowItself(transfer: Transfer): void {
  const { from } = transfer;
  const index = from.parent?.children().findIndex(({ entry }) => entry === from.entry) ?? 0;
  const value = takeAway(from);
  const to = targetOf(transfer);
  let added = to;
  while (added.parent && !added.parent.exists()) added = added.parent;
  added.slot = { index };
  to.set(value, { keepsTypes: true });
}

function moveOne(transfer: Transfer, position: Position | undefined, secrets: CopiedSecretTexts): void {
  const { from } = transfer;
  const to = targetOf(transfer);
  if (to.entry === from.entry) return;
  if (!from.parent) throw from.error('WRONG_SHAPE', 'the root of a document cannot be moved');
  if (isWithin(to, from)) {
    if (from.name === undefined) throw from.error('BAD_PATH', `${from} is an item, and cannot move into itself`);
    hasActionLinesFor(from, to);
    return moveBelowItself(transfer);
  }
  if (to.exists()) throw to.error('CONFLICT', `${to} exists already; unset it first`);
  requireKnown(to);
  const isSameDocument = to.scope.draft === from.scope.draft;
  if (isSameDocument && !isInSameBranch(from, to))
    throw from.error('TEMPLATE', `an if, with or range is around only one of ${from} and ${to}; move it by hand`);
  hasActionLinesFor(from, to);
  warnOfEncoding(from, to);
  secrets.record(secretsAt(from), to);
  placeAlongPath(to, position, copyOf(from.value));
  // The slot counts the entry that is about to go.
  for (let added: Cursor | undefined = to; added?.parent; added = added.parent) {
    const leaving = added.slot ? added.parent.children().findIndex(({ entry }) => entry === from.entry) : -1;
    if (added.slot && leaving >= 0 && leaving < added.slot.index) added.slot.index--;
  }
  to.set(isSameDocument ? takeAwayFor(from, to) : takeAway(from), { ownCopy: true, keepsTypes: true });
}

export function prepareMove(fromText: string, toText: string, position: Position | undefined): PreparedOperation {
  const [fromPath, path] = [parsePath(fromText), parsePath(toText)];
  const copiedSecrets = new CopiedSecretTexts();
  return {
    firstKey: firstKeyOf(fromPath),
    needsOneOf: wordsOfExisting(fromPath),
    copiedSecrets,
    apply(root) {
      const transfers = withinResource(root, fromPath, path);
      if (transfers.length === 0) resolveExisting(root, fromPath, fromText);
      for (const transfer of transfers) moveOne(transfer, position, copiedSecrets);
    },
  };
}
