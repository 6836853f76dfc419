/** Undoes or finishes the write of a run that was killed, from its journal. */
import { dirname, resolve } from 'node:path';
import { noteFor } from '../diagnostics/note.js';
import { KyeditError, systemCode, type Note } from '../support/errors.js';
import { listed } from '../support/messages.js';
import { removeDeadClaims } from './claims.js';
import type { FileCreation } from './creation.js';
import { linkTargetOf, type FileDeletion } from './deletion.js';
import { fileError } from './file-error.js';
import { hashOf, newJournalPath, PHASES, readJournal, type JournalContent } from './journal.js';
import { removeEmptyFolders } from './new-folders.js';
import { fs } from './node-fs.js';
import { displayPath } from './paths.js';
import { reachOf } from './reach.js';
import type { FileWrite } from './replacement.js';
import { isWithin } from './search.js';
import { Interruption } from './signals.js';
import { CHANGED_SINCE_READ, writeRefusal } from './step.js';
import { writeWithoutJournal } from './write.js';

type Entry = JournalContent['entries'][number];
/** A `changed` file is neither as the killed run found it nor as that run would have left it. */
type State = 'old' | 'new' | 'changed';

const shown = (entries: readonly Entry[]): string =>
  listed(
    entries.map(({ name }) => displayPath(name)),
    3,
  );

const contentOf = ({ path, isLink }: Entry): Buffer | undefined =>
  isLink ? linkTargetOf(path) : fs.readFileSync(path);

function stateOf(entry: Entry): State {
  const { path, before, newHash, isLink } = entry;
  const folder = dirname(path);
  const isFolderThere = fs.existsSync(folder) && fs.realpathSync.native(folder) === folder;
  const stats = isFolderThere ? fs.lstatSync(path, { throwIfNoEntry: false }) : undefined;
  if (!stats) {
    if (!before) return 'old';
    return newHash === undefined && isFolderThere ? 'new' : 'changed';
  }
  const current = isLink || stats.isFile() ? contentOf(entry) : undefined;
  if (!current) return 'changed';
  if (before?.equals(current)) return 'old';
  return hashOf([current]) === newHash ? 'new' : 'changed';
}

/** The killed write in reverse. If this is killed too, the same journal still serves. */
function undo(entries: readonly Entry[]): Promise<void> {
  const writes: FileWrite[] = [];
  const creations: FileCreation[] = [];
  const deletions: FileDeletion[] = [];
  for (const entry of entries) {
    const { path: name, before, newHash, mode, isLink } = entry;
    if (before && newHash === undefined) {
      creations.push({ name, mode: mode && mode & 0o7777, isLink, content: () => before });
      continue;
    }
    const current = contentOf(entry);
    if (!current || hashOf([current]) !== newHash) throw writeRefusal(name, CHANGED_SINCE_READ);
    if (before) writes.push({ name, before: current, after: () => [before] });
    else deletions.push({ name, before: current, isLink, hasCopy: true });
  }
  return writeWithoutJournal({ writes, creations, deletions });
}

async function settle({ phase, entries, newFolders }: JournalContent): Promise<Note[]> {
  removeDeadClaims(entries.map(({ path }) => path));
  const states = phase === PHASES.committing ? entries.map(stateOf) : [];
  const those = (state: State): Entry[] => entries.filter((_, at) => states[at] === state);
  const [written, changed] = [those('new'), those('changed')];
  const killed = `a run that was killed while writing ${shown(entries)}`;
  if (phase === PHASES.done || written.length === entries.length) {
    return [noteFor('run-recovered', `finished ${killed}; its whole edit is in place`)];
  }
  await undo(written);
  removeEmptyFolders(newFolders);
  const outcome =
    written.length === 0 ? 'no file had to be put back' : `put back ${written.length} of ${entries.length}`;
  return [
    noteFor('run-recovered', `undid ${killed}; ${outcome}`),
    ...changed.map(({ name }): Note =>
      noteFor(
        'killed-run',
        'this file has changed since that run, so it was left alone; check whether the file still has that edit',
        { file: displayPath(name) },
      ),
    ),
  ];
}

async function recover(journal: string, content: JournalContent): Promise<Note[]> {
  // If two runs find the journal, only one run can rename it. The other run then sees a live writer's journal.
  const taken = newJournalPath(dirname(journal));
  try {
    fs.renameSync(journal, taken);
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return [];
    throw fileError(error, 'write', journal);
  }
  try {
    const notes = await settle(content);
    fs.unlinkSync(taken);
    return notes;
  } catch (error) {
    fs.renameSync(taken, journal);
    const cause = fileError(error, 'read', (error as NodeJS.ErrnoException).path ?? journal);
    if (!(cause instanceof KyeditError) || cause instanceof Interruption) throw cause;
    const hint = `to keep the files as they are, remove ${journal}`;
    throw new KyeditError('FILE', `cannot undo a run that was killed: ${cause.message}; ${hint}`);
  }
}

function unfinishedWarnings({ phase, entries }: JournalContent): Note[] {
  if (phase !== PHASES.committing || new Set(entries.map(stateOf)).size === 1) return [];
  const message = `a run was killed while writing ${shown(entries)}, and left its edit incomplete; the next command that writes there undoes the edit`;
  return [{ ...noteFor('killed-run', message), isPreexisting: true }];
}

/** Handles the abandoned `journals` that have a file among the targets. */
export async function meetJournals(journals: string[], targets: readonly string[], mayWrite: boolean): Promise<Note[]> {
  const reach = [...reachOf(targets), ...targets.map((name) => resolve(name))];
  const isMet = ({ path, name }: Entry): boolean => reach.some((top) => isWithin(top, path) || isWithin(top, name));
  const notes: Note[] = [];
  for (const journal of journals) {
    const content = readJournal(journal);
    if (content === 'incomplete' && mayWrite) fs.rmSync(journal, { force: true });
    if (typeof content === 'string' || !content.entries.some(isMet)) continue;
    notes.push(...(mayWrite ? await recover(journal, content) : unfinishedWarnings(content)));
  }
  return notes;
}
