/** Folds the repeats of a rule to a few notes and a count. It takes notes one by one, so that none has to wait. */
import type { Note } from '../support/errors.js';
import { count } from '../support/messages.js';

const SHOWN_OF_RULE = 6;
const SHOWN_OF_MESSAGE = 3;
/** A count is no shorter than this many notes. */
const TOO_FEW_TO_FOLD = 2;
/** The notes of these rules are a list to work through. */
const NEVER_FOLDED = ['name-kept', 'path-left'];

interface RuleGroup {
  shownMessages: string[];
  held: Note[];
}

export function countFiles(notes: readonly Note[]): number {
  return new Set(notes.flatMap(({ file }) => file ?? [])).size;
}

export class NoteFolder {
  private readonly groups = new Map<string, RuleGroup>();

  /** Returns whether to show the note now. Otherwise `finish` accounts for the note. */
  admit(note: Note): boolean {
    if (NEVER_FOLDED.includes(note.rule)) return true;
    const group = this.groups.get(note.rule) ?? { shownMessages: [], held: [] };
    this.groups.set(note.rule, group);
    const { shownMessages, held } = group;
    const repeats = shownMessages.filter((message) => message === note.message).length;
    const isShown = shownMessages.length < SHOWN_OF_RULE && repeats < SHOWN_OF_MESSAGE;
    if (isShown) shownMessages.push(note.message);
    else held.push(note);
    return isShown;
  }

  /** What stands for the notes that were held back. `hint` says how to see them. */
  finish(hint: string): Note[] {
    return [...this.groups.values()].flatMap((group): Note[] => {
      const held = group.held.splice(0);
      if (held.length <= TOO_FEW_TO_FOLD) return held;
      const { level, rule } = held[0]!;
      const files = countFiles(held);
      const where = files > 0 ? `, in ${count(files, 'file')}` : '';
      return [{ level, rule, message: `${held.length} more of this rule${where}; ${hint}` }];
    });
  }
}
