/** The operations of JSON patches whose index leads to another item after an edit. */
import { noteFor } from '../../diagnostics/note.js';
import type { Build } from '../../kustomize/builder.js';
import { itemNameOf, matchItems } from '../../kustomize/compare.js';
import type { TraceRecords } from '../../kustomize/trace.js';
import { lineOf, locationOfOrigin } from '../../kustomize/tree/origin.js';
import { sameBuilt } from '../../kustomize/tree/scalars.js';
import type { BuiltList, BuiltValue } from '../../kustomize/tree/tree.js';
import type { Note } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { describeBuilds, groupsOf, type ComparedBuild } from './compared-build.js';

type IndexUse = TraceRecords['indexUses'][number];

/** By a key that an edit of other lines leaves as it is. */
function indexUsesOf({ trace }: Build): Map<string, IndexUse[]> {
  const keyOf = ({ operation, pointer, resource }: IndexUse): string =>
    [operation.file, pointer, resource.kind, resource.scope, resource.name].join(' ');
  return groupedBy(trace.all('indexUses'), keyOf);
}

/** Where the item was before the patch began. Undefined for an item that the patch has added. */
function originalPositionOf(item: BuiltValue, within: BuiltValue): { list: BuiltList; index: number } | undefined {
  if (within.kind === 'scalar') return undefined;
  const index = within.kind === 'list' ? within.items.findIndex(({ origin }) => origin === item.origin) : -1;
  if (within.kind === 'list' && index >= 0) return { list: within, index };
  for (const child of within.kind === 'map' ? within.members.values() : within.items) {
    const place = originalPositionOf(item, child);
    if (place) return place;
  }
  return undefined;
}

/** How to fix the operation; undefined if it finds the item that it found before. */
function hintFor(was: IndexUse, now: IndexUse): string | undefined {
  const name = itemNameOf(was.item);
  if (name === undefined ? sameBuilt(was.item, now.item) : name === itemNameOf(now.item)) return undefined;
  const [old, fresh] = [was, now].map(({ item, resource }) => originalPositionOf(item, resource.root));
  if (!old || !fresh) return old === fresh ? undefined : 'check the index';
  const index = matchItems(old.list, fresh.list).get(old.index);
  if (index === undefined) return 'that item is gone, so remove this operation';
  const written = Number(now.pointer.slice(now.pointer.lastIndexOf('/') + 1));
  return index === fresh.index ? undefined : `change the index to ${written + index - fresh.index}`;
}

interface Shift {
  readonly build: ComparedBuild;
  readonly was: IndexUse;
  readonly now: IndexUse;
  readonly hint: string;
}

function* shiftsIn(build: ComparedBuild): Generator<Shift> {
  const before = indexUsesOf(build.before);
  if (before.size === 0) return;
  for (const [key, uses] of indexUsesOf(build.after)) {
    const old = before.get(key);
    // The edit has added or removed one of these operations, so which is which is not known.
    if (old?.length !== uses.length) continue;
    for (const [at, now] of uses.entries()) {
      const hint = hintFor(old[at]!, now);
      if (hint) yield { build, was: old[at]!, now, hint };
    }
  }
}

export function indexShifts(builds: readonly ComparedBuild[]): Note[] {
  const found = builds.flatMap((build) => [...shiftsIn(build)]);
  return groupsOf(found, ({ now }) => lineOf(now.operation)).map((group) => {
    const [{ was, now, hint }] = group;
    const items = `${itemNameOf(now.item) ?? 'another item'}, not ${itemNameOf(was.item) ?? 'the same item as before'}`;
    const message = `in ${describeBuilds(group)}, ${now.pointer} is now ${items}; ${hint}`;
    return noteFor('shifted-index', message, locationOfOrigin(now.operation));
  });
}
