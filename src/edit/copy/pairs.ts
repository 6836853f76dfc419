/** Which value goes where, when the paths of a copy or a move name several. */
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { resolve } from '../../cursor/resolve.js';
import type { Path } from '../../path/path.js';
import { textAt } from '../../yaml/lookup.js';

export interface Transfer {
  from: ExistingCursor;
  /** Called when its turn has come, so that each `[+]` is a new item. */
  to(): Cursor[];
}

/** The position below `root` that matches `source`. An item is found by its name, if it has one. */
function counterpartOf(source: Cursor, sourceRoot: Cursor, root: Cursor, isLast: boolean): Cursor | undefined {
  const { parent, name, entry } = source;
  if (source === sourceRoot || !parent) return root;
  const above = counterpartOf(parent, sourceRoot, root, false);
  if (!above || name !== undefined) return above?.key(name);
  const field = [parent.schema?.listKey ?? 'name', 'name'].find((key) => textAt(source.value, key) !== undefined);
  const index = parent.children().findIndex((item) => item.entry === entry);
  const [item] = field === undefined ? [above.index(index)] : above.matching(field, textAt(source.value, field) ?? '');
  if (item.exists()) return item;
  // A part of an item is not enough to make the item.
  if (!isLast) return undefined;
  return field === undefined ? above.append() : item;
}

/** For one path with wildcards on both sides. */
export function toSamePaths(sources: ExistingCursor[], sourceRoot: Cursor, root: Cursor): Transfer[] {
  return sources.map((from) => ({ from, to: () => [counterpartOf(from, sourceRoot, root, true) ?? []].flat() }));
}

export function toPath(sources: ExistingCursor[], root: Cursor, path: Path): Transfer[] {
  const [first, second] = sources;
  if (first && second && path.at(-1)?.kind !== 'append') {
    const problem = `${sources.length} values cannot go to one place: ${first}, ${second}`;
    throw second.error('AMBIGUOUS', `${problem}; name one, or end the new path in [+] to append them all`);
  }
  return sources.map((from) => ({ from, to: () => resolve(root, path) }));
}

/**
 * How many steps two paths share, up to their last shared step that is no plain key. In `a[*].x` and `a[*].y`, each
 * item's `x` goes to its own `y`.
 */
export function sharedSteps(first: Path, second: Path): number {
  const limit = Math.min(first.length, second.length) - 1;
  let shared = 0;
  for (let at = 0; at < limit && JSON.stringify(first[at]) === JSON.stringify(second[at]); at++) {
    const step = first[at];
    if (step?.kind === 'key' ? step.isPattern || first[at - 1]?.kind === 'any-depth' : step?.kind !== 'any-depth')
      shared = at + 1;
  }
  return shared;
}

/** The transfers from one path to another of the same resource. Empty if there is no such value. */
export function withinResource(root: Cursor, fromPath: Path, path: Path): Transfer[] {
  const shared = sharedSteps(fromPath, path);
  return resolve(root, fromPath.slice(0, shared)).flatMap((base) => {
    const sources = resolve(base, fromPath.slice(shared)).filter((cursor) => cursor.exists());
    return toPath(sources, base, path.slice(shared));
  });
}
