import { KyeditError } from '../../errors.js';
import { fitsSingleQuotes } from '../../yaml/print/quoting.js';
import type { CommonFields, Definition } from './definition.js';
import { atExisting } from './support/at-existing.js';

export interface CommentOperation extends CommonFields {
  op: 'comment';
  path: string;
  /** Without the `#`. Only a comment above can have several lines. */
  text?: string;
  /** The lines above the entry, not the comment at the end of its line. */
  above?: boolean;
  remove?: boolean;
}

function commentText(text: string, above: boolean): string {
  const lines = text.trimEnd().split(/\r?\n/);
  if (lines.length > 1 && !above) throw new KyeditError('BAD_VALUE', 'a comment of several lines needs --above');
  if (!lines.every(fitsSingleQuotes)) throw new KyeditError('BAD_VALUE', 'a comment cannot hold control characters');
  const comment = lines.map((line) => line.replace(/^# /, '').trimEnd()).join('\n');
  if (comment === '') throw new KyeditError('BAD_VALUE', 'the comment is empty; --remove takes one away');
  return comment;
}

export const comment: Definition<CommentOperation> = {
  fields: { path: 'text', text: 'text', above: 'boolean', remove: 'boolean' },
  required: ['path'],
  prepare({ path, text, above = false, remove = false }) {
    if ((text === undefined) !== remove) throw new KyeditError('USAGE', 'comment needs either a text or --remove');
    const wanted = text === undefined ? null : commentText(text, above);
    return atExisting(path, (cursor) =>
      cursor.scope.draft.comment(cursor.own('override'), above ? 'aboveComment' : 'lineComment', wanted),
    );
  },
};
