/** Notices a bracket that finds its item in some documents and adds it to others, where it may have been meant as a filter. */
import type { Cursor } from '../../cursor/cursor.js';
import { itemsToAdd, spellAsAsked } from '../../cursor/list-items.js';
import { noteFor } from '../../diagnostics/note.js';
import type { Location, Note } from '../../support/errors.js';
import { count } from '../../support/messages.js';

export class AddedItems {
  private documentsWithItem = 0;
  private documentsWithout = 0;
  private first: { item: string; location: Location } | undefined;

  /** `existingFlag` is how the reader spells the option that adds nothing. */
  constructor(private readonly existingFlag: string) {}

  /** Runs `write` on the cursors of one document. `write` returns whether the cursor may be edited. */
  watch(cursors: Cursor[], write: (cursor: Cursor) => boolean): void {
    let isFound = false;
    let added: AddedItems['first'];
    for (const cursor of cursors) {
      const [item] = itemsToAdd(cursor);
      const addition = item && (this.first ?? { item: spellAsAsked(item), location: item.location });
      if (!write(cursor)) continue;
      isFound ||= !item;
      added ??= addition;
    }
    if (isFound) this.documentsWithItem++;
    else if (added) {
      this.documentsWithout++;
      this.first = added;
    }
  }

  /** The warning for all documents so far. The count then starts again. */
  takeWarnings(): Note[] {
    const { first, documentsWithItem, documentsWithout } = this;
    [this.first, this.documentsWithItem, this.documentsWithout] = [undefined, 0, 0];
    if (!first || documentsWithItem === 0) return [];
    const problem = `${first.item} is in ${count(documentsWithItem, 'document')}, and is added to ${documentsWithout} more`;
    const message = `${problem}; ${this.existingFlag} edits only what is there`;
    return [noteFor('partly-new-item', message, first.location)];
  }
}
