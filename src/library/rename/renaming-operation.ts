/** Makes a file's renamings in one pass, each with its own document or List item. */
import { Cursor } from '../../cursor/cursor.js';
import { isNotApplicable } from '../../cursor/not-applicable.js';
import { atExisting } from '../../edit/operation-helpers/at-existing.js';
import { ReadyOperation } from '../../edit/operations/ready.js';
import { set } from '../../edit/operations/set.js';
import { printPath } from '../../path/path.js';
import { outermost } from '../../references/occurrences.js';
import { listItems, resourceAt } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import type { Document } from '../../yaml/source.js';
import type { Renaming } from './request.js';
import { assignmentsFor, type Assignment, type RewriteOptions } from './rewrite.js';

/** The renamings that are still to be made. */
class Pending {
  private readonly byDocument: Map<number, Renaming[]>;
  private byItem: { index: number; renamings: Map<unknown, Renaming[]> } | undefined;

  constructor(renamings: readonly Renaming[]) {
    this.byDocument = groupedBy(renamings, ({ occurrence }) => outermost(occurrence).tree.index);
  }

  /** All renamings of a document or window, as an alias ties the order of the changes in several items. */
  takeFor(document: Document): Renaming[] {
    const { index, window } = document;
    if (!window) return take(this.byDocument, index);
    if (this.byItem?.index !== index)
      this.byItem = {
        index,
        renamings: groupedBy(take(this.byDocument, index), ({ occurrence }) => outermost(occurrence).route[1]),
      };
    const { renamings } = this.byItem;
    const items = listItems(resourceAt(document, document.holder)) ?? [];
    return items.flatMap((_, at) => take(renamings, window.firstItem + at));
  }
}

function take<Key>(groups: Map<Key, Renaming[]>, key: Key): Renaming[] {
  const group = groups.get(key) ?? [];
  groups.delete(key);
  return group;
}

function assign({ scope }: Cursor, { path, value, aliases, isComment }: Assignment): void {
  const { document } = scope.draft;
  const closers: (() => void)[] = [];
  const root = Cursor.root({ ...scope, resource: resourceAt(document, document.holder), aliases, closers });
  const [, position, ...inItem] = path;
  let start: Cursor = root;
  // A window has only some of the items, and the path counts all.
  if (document.window && position?.kind === 'index') {
    const items = root.key('items');
    const item = items.index(position.index - document.window.firstItem);
    if (item.exists()) start = items.childAt(item.entry, position.index);
  }
  const printed = printPath(start === root ? path : inItem);
  const operations = isComment
    ? atExisting(printed, ({ entry }) => scope.draft.comment(entry, 'lineComment', value))
    : set.prepare({ path: printed, value, existing: true }, scope.wording);
  for (const operation of [operations].flat()) operation.apply(start);
  for (let close = closers.pop(); close; close = closers.pop()) close();
}

export function renamingOperation(renamings: readonly Renaming[], options: RewriteOptions): ReadyOperation {
  const pending = new Pending(renamings);
  const unconcerned = new KyeditError('NOT_FOUND', 'nothing is renamed here');
  const apply = (root: Cursor): void => {
    const own = pending.takeFor(root.scope.draft.document);
    if (own.length === 0) throw unconcerned;
    try {
      for (const assignment of assignmentsFor(own, options)) assign(root, assignment);
    } catch (error) {
      // The editor would skip this resource, and go on with the others.
      throw isNotApplicable(error) ? new KyeditError('CONFLICT', error.reason, error) : error;
    }
  };
  return new ReadyOperation({ apply, isEverywhere: true });
}
