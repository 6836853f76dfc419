/** What `**` reaches. */
import type { Step } from '../path/path.js';
import { effectiveEntries, isAbsent, keyText } from '../yaml/lookup.js';
import { deref, isCollection, type Collection, type Entry } from '../yaml/nodes.js';
import type { Cursor } from './cursor.js';
import { isNotApplicable } from './not-applicable.js';

/** Aliases of aliases can lead to one collection by more ways than could ever be walked. */
const MAX_REVISITS = 200_000;

/** Whether each alias of a collection counts as a place of its own. */
const takesEveryWay = ({ scope }: Cursor): boolean => scope.isQuery === true || scope.aliases === 'detach';

/** False only if `step` cannot lead anywhere from the collection. */
function mayLeadOn(collection: Collection, entries: readonly Entry[], step: Step): boolean {
  if (step.kind !== 'key' || step.isPattern || step.hint || /^[@\d]/.test(step.key)) return true;
  return collection.kind === 'map' && entries.some((entry) => keyText(entry)?.startsWith(step.key));
}

/** The positions at and below `top` from which `next` may lead on; with no next step, the scalars. */
function startsBelow(top: Cursor, next: Step | undefined): Cursor[] {
  const wantsScalars = next === undefined || next.kind === 'embedded';
  const starts: Cursor[] = [];
  const seen = top.scope.draft.document.anchors.length > 0 ? new Set<Collection>() : undefined;
  let revisits = 0;
  function visit(cursor: Cursor): void {
    const { value } = cursor;
    if (!isCollection(value)) {
      if (value && wantsScalars) starts.push(cursor);
      return;
    }
    if (seen?.has(value)) {
      // An edit reaches the anchor itself, and through it every alias.
      if (!takesEveryWay(top)) return;
      if (++revisits > MAX_REVISITS)
        throw cursor.error(
          'LIMIT',
          `the aliases below ** expand to more than ${MAX_REVISITS} values, which is kyedit's limit`,
        );
    }
    seen?.add(value);
    const entries = effectiveEntries(value);
    if (!wantsScalars && mayLeadOn(value, entries, next)) starts.push(cursor);
    entries.forEach((entry, index) => {
      if (wantsScalars || isCollection(deref(entry.value))) visit(cursor.childAt(entry, index));
    });
  }
  visit(top);
  return starts;
}

/** The list that exists, if the cursor is an item to be appended there, or lies within such an item. */
function listAppendedTo(cursor: Cursor): Cursor | undefined {
  const { parent, link, matchedText, scope } = cursor;
  if (!parent?.exists()) return parent && listAppendedTo(parent);
  const isList = parent.value.kind === 'seq' || isAbsent(parent.value);
  return isList && link?.kind === 'append' && matchedText === undefined && !scope.isQuery ? parent : undefined;
}

/** An edit has to meet each entry once, though aliases and merges lead to it again. */
function eachOnce(cursors: Cursor[]): Cursor[] {
  const seen = new Set<unknown>();
  return cursors.filter((cursor) => {
    const identity = takesEveryWay(cursor) ? String(cursor) : (cursor.entry ?? listAppendedTo(cursor)?.value);
    return !seen.has(identity) && seen.add(identity);
  });
}

/** The steps from `top` as the file has them, for putting matches in its order. */
function offsetsOf(cursor: Cursor): number[] {
  const above = cursor.parent ?? cursor.scope.holder;
  return above ? [...offsetsOf(above), cursor.entry?.start ?? 0] : [];
}

function inFileOrder(cursors: Cursor[]): Cursor[] {
  const compare = (a: number[], b: number[]): number => {
    const at = a.findIndex((offset, depth) => offset !== b[depth]);
    return at < 0 ? a.length - b.length : (a[at] ?? 0) - (b[at] ?? -1);
  };
  return cursors
    .map((cursor) => ({ cursor, offsets: offsetsOf(cursor) }))
    .sort((a, b) => compare(a.offsets, b.offsets))
    .map(({ cursor }) => cursor);
}

/**
 * All that exists where `followRest` leads from `top` or from anything below it, and the ends of the lists that it
 * appends to. `next` is the first step of the rest.
 */
export function atAnyDepth(top: Cursor, next: Step | undefined, followRest: (start: Cursor) => Cursor[]): Cursor[] {
  const found = startsBelow(top, next).flatMap((start) => {
    try {
      return followRest(start).filter((cursor) => cursor.exists() || listAppendedTo(cursor));
    } catch (error) {
      if (isNotApplicable(error)) return [];
      throw error;
    }
  });
  return found.length < 2 ? found : eachOnce(next ? inFileOrder(found) : found);
}

/** Drops the cursors that lie inside another cursor, or are aliases of another. */
export function outermost(cursors: Cursor[]): Cursor[] {
  const entries = new Set<Entry | undefined>(cursors.flatMap(({ entry }) => entry ?? []));
  const isInside = ({ parent }: Cursor): boolean =>
    parent !== undefined && (entries.has(parent.entry) || isInside(parent));
  const follows = ({ entry, value }: Cursor): boolean => entry?.value.kind === 'alias' && entries.has(value?.owner);
  return cursors.filter((cursor) => !isInside(cursor) && !follows(cursor));
}
