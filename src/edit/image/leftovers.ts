/** Finds the lines that still hold the old image after an edit, whatever their shape. An unknown spelling is then safe. */
import { noteFor } from '../../diagnostics/note.js';
import type { Note } from '../../support/errors.js';
import { shortName } from './reference.js';
import type { NameChange } from './use.js';

export interface Move {
  /** As it was given, perhaps with a `*`. */
  repo: string;
  asked: NameChange;
  tag: string | undefined;
  digest: string | undefined;
}

/** A name, then perhaps a tag and a digest. It starts after `docker://`, but not within another word or URL. */
const REFERENCE =
  /(?<![\w./@-])(?:(?:docker|oci):\/\/)?(\w[\w.-]*(?::\d+(?=\/))?(?:\/\w[\w.-]*)*)(?::(\$\{[^}]*\}|\w(?:[\w.-]*\w)?))?(?:@(\w+:\w+))?/g;

/** `redis:6379` is a host and its port. */
const isAddress = (name: string, tag: string | undefined, line: string): boolean =>
  !name.includes('/') && /^(80|443|\d{4,5})$/.test(tag ?? '') && !/image/i.test(line);

function whatIsLeft(line: string, move: Move, hasOverrides: boolean): string | undefined {
  // An override's `name`, and the OLD of `OLD=NEW`, say what is replaced.
  const isSelector = (start: number, end: number): boolean =>
    line[end] === '=' || (hasOverrides && /\bname["']?: *["']?$/.test(line.slice(0, start)));
  for (const { 0: whole, 1: name = '', 2: tag, 3: digest, index } of line.matchAll(REFERENCE)) {
    if (!move.asked.matches(name) || isAddress(name, tag, line)) continue;
    const isPinned = tag !== undefined || digest !== undefined;
    const isName = (isPinned || name.includes('/')) && !isSelector(index, index + whole.length);
    if (isName && move.asked.rename(name) !== undefined) return 'under its old name';
    if (tag !== undefined && move.tag !== undefined && tag !== move.tag) return 'with another tag';
    const hasOtherDigest =
      move.digest === undefined
        ? tag === undefined && digest !== undefined && move.tag !== undefined
        : isPinned && digest !== move.digest;
    if (hasOtherDigest) return 'with another digest';
  }
  return undefined;
}

/** The warnings quote nothing from the line, as it may be in a Secret. */
export function leftoversIn(text: string, file: string | undefined, move: Move): Note[] {
  const word = move.repo.endsWith('*') ? shortName(move.repo.slice(0, -1)) : (move.repo.split('/').at(-1) ?? '');
  if (!text.includes(word)) return [];
  const hasOverrides = /\bnewName["']?:/.test(text);
  return text.split('\n').flatMap((line, at): Note[] => {
    const left = line.includes(word) ? whatIsLeft(line, move, hasOverrides) : undefined;
    if (!left) return [];
    const message = `this line still holds ${move.repo} ${left}; change it with set, or by hand`;
    return [noteFor('image-left', message, { file, line: at + 1, column: line.indexOf(word) + 1 })];
  });
}
