/** The edit that replaces the whole text of a file, and what is lost by it. */
import { statSync } from 'node:fs';
import { noteFor } from '../../diagnostics/note.js';
import { readTextFile } from '../../files/read.js';
import type { FileEdit } from '../../run/save.js';
import { describeResource, resourcesOf } from '../../schema/resource.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { listed } from '../../support/messages.js';
import { isAbsent } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';
import { NewFile, type ChangeOptions, type Content } from './new-file.js';

function labelsIn(source: Source): string[] {
  try {
    const documents = [...source.documents()].filter(({ root }) => !isAbsent(root));
    return documents.flatMap(resourcesOf).map(describeResource);
  } catch (error) {
    if (error instanceof KyeditError) return ['text that is not YAML'];
    throw error;
  }
}

const GROUP_AND_OTHERS = 0o077;

/** `written` has the `Kind/name` of each resource that the run writes. Undefined if the file is up to date. */
export function overwrite(
  name: string,
  content: Content,
  written: Set<string>,
  options: ChangeOptions,
): FileEdit | undefined {
  const file = readTextFile(name);
  const { text, changes } = new NewFile(name, { ...content, encoding: file.encoding }, options);
  if (text === file.text) return undefined;
  const source = new Source(file.text, { file: name, template: false });
  const notes: Note[] = [];
  const warn = (message: string): number => notes.push(noteFor('overwritten-file', message, { file: name }));
  const lost = labelsIn(source).filter((label) => !written.has(label));
  if (lost.length > 0)
    warn(`this file loses ${listed(lost)}, which the split does not write; move that content to another file first`);
  if (content.mode !== undefined && (statSync(name).mode & ~content.mode & GROUP_AND_OTHERS) !== 0)
    warn('this file gets a secret, and more users can open it than its source; restrict the file with chmod');
  const splices = [{ start: 0, end: file.text.length, text }];
  const documents = new Map(source.spans.map((_, index) => [index, [] as const]));
  return { file, source, text, splices, notes, changes, documents };
}
