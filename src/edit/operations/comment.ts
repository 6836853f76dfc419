import { KyeditError } from '../../errors.js';
import type { Wording } from '../../options/wording.js';
import { fitsSingleQuotes } from '../../yaml/print/quoting.js';
import { ownEntry } from '../cursor/write.js';
import { defineOperation } from './definition.js';
import { atExisting } from './support/at-existing.js';

function commentText(text: string, above: boolean, { field }: Wording): string {
  const lines = text.trimEnd().split(/\r?\n/);
  if (lines.length > 1 && !above) {
    throw new KyeditError('BAD_VALUE', `a comment of several lines needs ${field('above', true)}`);
  }
  if (!lines.every(fitsSingleQuotes)) throw new KyeditError('BAD_VALUE', 'a comment cannot hold control characters');
  const comment = lines.map((line) => line.replace(/^# /, '').trimEnd()).join('\n');
  if (comment === '')
    throw new KyeditError('BAD_VALUE', `the comment is empty; ${field('remove', true)} takes one away`);
  return comment;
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
    const operation = atExisting(path, (cursor) =>
      cursor.scope.draft.comment(ownEntry(cursor, 'override'), above ? 'aboveComment' : 'lineComment', wanted),
    );
    // Between brackets, the comment of an item is beyond its comma.
    return { ...operation, reachesBeyondItem: (_, items) => items.flow };
  },
});
