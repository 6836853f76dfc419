/** Finds the old text where `replace` does not reach: in keys, and in a template's lines of actions. */
import type { ExistingCursor } from '../../cursor/cursor.js';
import { noteFor } from '../../diagnostics/note.js';
import { isEncrypted } from '../../schema/resource.js';
import type { Note } from '../../support/errors.js';
import { entryTail } from '../../yaml/extent.js';
import { keyText } from '../../yaml/lookup.js';
import { isFresh, type Entry, type Scalar } from '../../yaml/nodes.js';
import type { Substitution } from './substitution.js';

/** The names of a schema's fields are not the user's text. An alias is searched where its anchor is. */
function* ownKeysBelow(cursor: ExistingCursor): Generator<Entry> {
  if (cursor.entry.value.kind === 'alias') return;
  for (const child of cursor.children()) {
    const { entry, name } = child;
    if (entry.parent !== cursor.value || (name === 'sops' && isEncrypted(cursor.value))) continue;
    if (name !== undefined && !cursor.schema?.listsField(name)) yield entry;
    yield* ownKeysBelow(child);
  }
}

function inKeys(cursor: ExistingCursor, substitution: Substitution): Note[] {
  const message = 'this key has the text too, and is left as it is; rename changes a key';
  return [...ownKeysBelow(cursor)]
    .filter((entry) => substitution.isIn(keyText(entry) ?? ''))
    .map((entry) => noteFor('text-left', message, cursor.scope.draft.document.locationOf(entry)));
}

function inActions({ scope, entry }: ExistingCursor, substitution: Substitution, strings: Scalar[]): Note[] {
  const { document } = scope.draft;
  if (!document.template || isFresh(entry)) return [];
  const [from, to] = entry.parent ? [entry.start, entryTail(document, entry)] : [0, Infinity];
  const message = 'this action has the text too, and is left as it is; change it by hand';
  return document.template.actionLines
    .flatMap(({ actions }) => actions)
    .filter(({ start, code }) => start >= from && start < to && !code.startsWith('/*') && substitution.isIn(code))
    .filter(({ start }) => !strings.some((string) => string.start <= start && start < string.end))
    .map(({ start }) => noteFor('text-left', message, document.source.locationOf(document.offset + start)));
}

/** The actions within `strings` are left out, as each string has its own warning. */
export function textLeftBelow(cursor: ExistingCursor, substitution: Substitution, strings: Scalar[]): Note[] {
  return [...inKeys(cursor, substitution), ...inActions(cursor, substitution, strings)];
}
