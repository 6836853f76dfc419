import type { ExistingCursor } from '../../cursor/cursor.js';
import { ownEntry } from '../../cursor/write.js';
import type { Wording } from '../../options/wording.js';
import { KyeditError } from '../../support/errors.js';
import { lineOwner, readComment } from '../../yaml/comments.js';
import { directiveIn } from '../../yaml/directives.js';
import { canBeSingleQuoted } from '../../yaml/print/quoting.js';
import { atExisting } from '../operation-helpers/at-existing.js';
import { defineOperation } from './definition.js';

function commentText(text: string, above: boolean, { field }: Wording): string {
  const lines = text.trimEnd().split(/\r?\n/);
  if (lines.length > 1 && !above) {
    throw new KyeditError('BAD_VALUE', `a comment of several lines needs ${field('above', true)}`);
  }
  if (!lines.every(canBeSingleQuoted)) throw new KyeditError('BAD_VALUE', 'a comment cannot hold control characters');
  const comment = lines.map((line) => line.replace(/^# /, '').trimEnd()).join('\n');
  if (comment === '')
    throw new KyeditError('BAD_VALUE', `the comment is empty; ${field('remove', true)} removes a comment`);
  return comment;
}

/** A line has room for one comment, so a directive there cannot stay. */
function warnOfLostDirective(cursor: ExistingCursor, wanted: string | null): void {
  const { draft, wording } = cursor.scope;
  const directive = directiveIn(readComment(draft.document, cursor.entry, 'lineComment') ?? '');
  if (!directive || directive.identity === directiveIn(wanted ?? '')?.identity) return;
  const loss = `${cursor} loses a comment that ${directive.tool} reads`;
  if (wanted === null) cursor.report('directive-removed', loss);
  else cursor.report('directive-lost', `${loss}; pass ${wording.field('above', true)} to keep it`);
}

function noteKeptDirectives(cursor: ExistingCursor): void {
  const { document } = cursor.scope.draft;
  const lines = readComment(document, lineOwner(document, cursor.entry), 'aboveComment')?.split('\n') ?? [];
  const [directive] = lines.flatMap((line) => directiveIn(line) ?? []);
  if (directive)
    cursor.report('comment-left', `a comment that ${directive.tool} reads stays above ${cursor}; remove it by hand`);
}

export const comment = defineOperation({
  summary: 'Read, set or remove the comment on a key or item',
  examples: [
    'kyedit comment job.yaml spec.backoffLimit',
    "kyedit comment job.yaml spec.backoffLimit 'one retry is enough'",
    "kyedit comment job.yaml spec.template 'Runs as the app user.' --above",
  ],
  fields: {
    path: { type: 'text', required: true, operand: 'PATH', completes: 'paths', help: 'the key or item' },
    text: { type: 'text', operand: '[TEXT]', help: 'the comment, without its #' },
    above: { type: 'boolean', help: 'the comment lines above, not the comment at the end of the line' },
    remove: { type: 'boolean', help: 'remove the comment' },
  },
  uses: ['container', 'base64'],
  prepare({ path, text, above = false, remove = false }, wording) {
    if ((text === undefined) !== remove) {
      throw new KyeditError('USAGE', `comment needs either a text or ${wording.field('remove', true)}`);
    }
    const wanted = text === undefined ? null : commentText(text, above, wording);
    const operation = atExisting(path, (cursor) => {
      if (!above) warnOfLostDirective(cursor, wanted);
      else if (remove) noteKeptDirectives(cursor);
      cursor.scope.draft.comment(ownEntry(cursor, 'override'), above ? 'aboveComment' : 'lineComment', wanted);
    });
    // Between brackets, the comment of an item is beyond its comma.
    return { ...operation, reachesBeyondItem: (_, items) => items.flow };
  },
});
