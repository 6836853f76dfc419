/** Names the old versions in the documents that `migrate` could not read, such as a template with two shapes. */
import { noteFor } from '../diagnostics/note.js';
import { describeLoss } from '../schema/old-versions.js';
import { spelledOldVersions } from '../schema/spelled-versions.js';
import { KyeditError, type Note } from '../support/errors.js';
import { Source } from '../yaml/source.js';

function isReadable(text: string, file: string | undefined, offset: number): boolean {
  try {
    const source = new Source(text, { file });
    source.read(source.spans.findLastIndex(({ start }) => start <= offset));
    return true;
  } catch (error) {
    if (error instanceof KyeditError) return false;
    throw error;
  }
}

export function unreadableOldVersions(text: string, file: string | undefined): Note[] {
  const unread = spelledOldVersions(text).filter(({ old, offset }) => !old.isDue && !isReadable(text, file, offset));
  return unread.map(({ old, offset }) => ({
    ...noteFor(
      'manual-migration',
      `${old.kind} needs a person: its document cannot be read as YAML, and ${describeLoss(old)}`,
      new Source(text, { file, template: false }).locationOf(offset),
    ),
    code: 'NEEDS_PERSON',
  }));
}
