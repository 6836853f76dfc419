/**
 * The record from which a later run undoes a write that was killed. Journals are kept in the user's state folder, where
 * no repository can plant a journal. The file holds a letter for the phase, a line of JSON, and the old contents one
 * after another.
 */
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { writePieces } from './descriptors.js';
import { NewFolders } from './new-folders.js';
import { fs } from './node-fs.js';
import { isOwnerAlive, newOwnerTag } from './owner.js';
import { entriesOf } from './search.js';
import { stateFolder } from './state-folder.js';
import type { Step } from './step.js';

const JOURNAL_NAME = /^journal-(\w+-\d+)$/;
const FORMAT = 1;

/** While `staging`, no file has changed. Once `done`, only temporary files are left to remove. */
export const PHASES = { staging: 's', committing: 'c', done: 'd' };

export interface JournalEntry {
  path: string;
  /** Absolute, but with the links by which the run reached the file. */
  name: string;
  /** Absent for a file that is made. */
  oldSize?: number;
  /** Of a file that is deleted. */
  mode?: number;
  /** Absent for a file that is deleted. */
  newHash?: string;
  /** The content is the target of a symbolic link. */
  isLink?: boolean;
}

interface Header {
  format: number;
  /** Of the journal itself, so that a copy from elsewhere does not count. */
  inode: string;
  newFolders: string[];
  entries: JournalEntry[];
}

export interface JournalContent {
  phase: string;
  newFolders: string[];
  entries: (JournalEntry & { before: Buffer | undefined })[];
}

export function hashOf(pieces: readonly Buffer[]): string {
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest('base64');
}

/** The second folder is used if the home folder is read-only. */
function journalFolders(): string[] {
  const temporary = join(tmpdir(), `kyedit-${process.getuid?.() ?? 'journals'}`);
  try {
    return [stateFolder(), temporary];
  } catch {
    // The user has no home folder.
    return [temporary];
  }
}

export const newJournalPath = (folder: string): string => join(folder, `journal-${newOwnerTag()}`);

/** The journals whose writers no longer run. */
export function abandonedJournals(): string[] {
  return journalFolders()
    .filter((folder) => fs.existsSync(folder))
    .flatMap((folder) =>
      entriesOf(folder).flatMap((entry) => {
        const owner = JOURNAL_NAME.exec(entry.name)?.[1];
        const path = join(folder, entry.name);
        return owner && entry.isFile() && !isOwnerAlive(owner, path) ? [path] : [];
      }),
    );
}

/** A journal is `incomplete` if its writer was killed while writing it, and `foreign` unless this user's kyedit made it. */
export function readJournal(path: string): JournalContent | 'incomplete' | 'foreign' {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    const { uid, ino } = fs.fstatSync(descriptor, { bigint: true });
    if (process.getuid && Number(uid) !== process.getuid()) return 'foreign';
    const bytes = fs.readFileSync(descriptor);
    let at = bytes.indexOf('\n') + 1;
    if (at === 0) return 'incomplete';
    const header = JSON.parse(bytes.toString('utf8', 1, at)) as Header;
    if (header.format !== FORMAT || header.inode !== String(ino)) return 'foreign';
    const entries = header.entries.map((entry) => ({
      ...entry,
      before: entry.oldSize === undefined ? undefined : bytes.subarray(at, (at += entry.oldSize)),
    }));
    if (at > bytes.length) return 'incomplete';
    return { phase: bytes.toString('utf8', 0, 1), newFolders: header.newFolders, entries };
  } catch {
    return 'foreign';
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function entryOf(step: Step): JournalEntry {
  const after = step.after();
  return {
    path: step.path,
    name: resolve(step.name),
    oldSize: step.before?.length,
    mode: after || step.isLink ? undefined : fs.statSync(step.path, { throwIfNoEntry: false })?.mode,
    newHash: after && hashOf(after),
    isLink: step.isLink || undefined,
  };
}

export class Journal {
  private readonly folders = new NewFolders(0o700);
  private descriptor: number | undefined;

  private constructor(private readonly path: string) {}

  /** Undefined if there is nowhere to keep one, which is no reason to refuse the write. */
  static begin(steps: readonly Step[], newFolders: readonly string[]): Journal | undefined {
    const header = { format: FORMAT, newFolders: newFolders.map((name) => resolve(name)), entries: steps.map(entryOf) };
    const contents = steps.flatMap(({ before }) => before ?? []);
    for (const folder of journalFolders()) {
      const journal = new Journal(newJournalPath(folder));
      try {
        journal.write(header, contents);
        return journal;
      } catch {
        journal.remove();
      }
    }
    return undefined;
  }

  private write(header: Omit<Header, 'inode'>, contents: Buffer[]): void {
    this.folders.ensure(dirname(this.path));
    this.descriptor = fs.openSync(this.path, 'wx', 0o600);
    const inode = String(fs.fstatSync(this.descriptor, { bigint: true }).ino);
    const headerLine = Buffer.from(`${JSON.stringify({ ...header, inode })}\n`);
    writePieces(this.descriptor, [Buffer.from(PHASES.staging), headerLine, ...contents]);
  }

  enter(phase: keyof typeof PHASES): void {
    if (this.descriptor === undefined) return;
    try {
      fs.writevSync(this.descriptor, [Buffer.from(PHASES[phase])], 0);
      if (phase === 'committing') fs.fdatasyncSync(this.descriptor);
    } catch {
      // A journal in the wrong phase would mislead.
      this.remove();
    }
  }

  remove(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    try {
      if (descriptor !== undefined) {
        fs.closeSync(descriptor);
        fs.unlinkSync(this.path);
      }
    } catch {
      // The next run on these files removes it.
    }
    this.folders.undo();
  }
}
