/** Replaces, makes and deletes files: all or none. */
import { dirname } from 'node:path';
import { KyeditError } from '../support/errors.js';
import { listed } from '../support/messages.js';
import { findRival } from './claims.js';
import { Creation, type FileCreation } from './creation.js';
import { Deletion, type FileDeletion } from './deletion.js';
import { fileError } from './file-error.js';
import { Journal } from './journal.js';
import { NewFolders } from './new-folders.js';
import { fs } from './node-fs.js';
import { Replacement, type FileWrite } from './replacement.js';
import { holdingSignals, Interruption } from './signals.js';
import { writeRefusal, type Step } from './step.js';
import { addWritten } from './written-count.js';

const RIVAL_WAIT_MS = 3000;
/** Syncs overlap, in batches that stay well under any limit on open files. */
const SYNC_BATCH = 64;

function onFile<T>({ name }: { name: string }, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError(error, 'write', name);
  }
}

/** A single file is synced on this thread, as there is nothing to overlap it with. */
async function syncAndClose(descriptor: number, isAlone: boolean): Promise<void> {
  try {
    if (isAlone) {
      fs.fsyncSync(descriptor);
    } else {
      await new Promise<void>((resolve, reject) =>
        fs.fsync(descriptor, (error) => (error ? reject(error) : resolve())),
      );
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Waits for the whole batch before it throws, so that no step is still running during the clean-up. */
async function inBatches<T>(items: T[], step: (item: T) => Promise<void>): Promise<void> {
  for (let at = 0; at < items.length; at += SYNC_BATCH) {
    for (const outcome of await Promise.allSettled(items.slice(at, at + SYNC_BATCH).map(step))) {
      if (outcome.status === 'rejected') throw outcome.reason;
    }
  }
}

/** Writes every temporary file. If another run has claimed one of the files, backs off and tries again. */
async function stageAll(steps: Step[], checkpoint: () => Promise<void>): Promise<void> {
  const deadline = Date.now() + RIVAL_WAIT_MS;
  for (;;) {
    await inBatches(steps, async (step) => {
      try {
        await syncAndClose(step.stage(), steps.length === 1);
      } catch (error) {
        throw fileError(error, 'write', step.name);
      }
    });
    const rival = findRival(steps);
    if (!rival) return;
    if (Date.now() > deadline) {
      throw writeRefusal(
        rival.ours.name,
        `another kyedit is writing it; if no kyedit is running, remove ${rival.theirs}`,
      );
    }
    for (const step of steps) step.discard();
    await new Promise((resolve) => setTimeout(resolve, 5 + Math.random() * 60));
    await checkpoint();
  }
}

/** Makes the renames durable. Some systems cannot sync a folder, and the files are whole either way. */
async function syncFolders(paths: string[]): Promise<void> {
  const folders = [...new Set(paths.map((path) => dirname(path)))];
  await inBatches(folders, async (folder) => syncAndClose(fs.openSync(folder, 'r'), folders.length === 1)).catch(
    () => {},
  );
}

function describeCause(cause: unknown): string {
  if (cause instanceof Interruption) return cause.summary;
  return cause instanceof Error ? cause.message : String(cause);
}

/** Puts back each file that was replaced, made or deleted, and returns the error to throw. */
function restoreAll(steps: Step[], cause: unknown): unknown {
  const stuck: string[] = [];
  for (const step of steps.filter(({ isTouched }) => isTouched)) {
    try {
      step.restore();
    } catch {
      stuck.push(step.name);
    }
  }
  if (stuck.length === 0) return cause;
  return new KyeditError(
    'FILE',
    `${describeCause(cause)}. These files could not be restored, and still have the edit: ${listed(stuck, 100)}`,
  );
}

export interface FileChanges {
  /** Folders to make even if no file goes into them, the outermost first. */
  folders?: readonly { name: string; mode: number }[];
  writes?: readonly FileWrite[];
  creations?: readonly FileCreation[];
  deletions?: readonly FileDeletion[];
}

function countOf({ creations = [], writes = [], deletions = [] }: FileChanges): number {
  return creations.length + writes.length + deletions.length;
}

/** In this order, a run that is killed leaves no kustomization that lists a missing file. */
function stepsFor({ creations = [], writes = [], deletions = [] }: FileChanges, folders: NewFolders): Step[] {
  return [
    ...creations.map((file) => onFile(file, () => new Creation(file, folders))),
    ...writes.map((file) => onFile(file, () => new Replacement(file, folders))),
    ...deletions.map((file) => onFile(file, () => new Deletion(file))),
  ];
}

async function commitAll(steps: Step[], checkpoint: () => Promise<void>, journal?: Journal): Promise<void> {
  await stageAll(steps, checkpoint);
  await checkpoint();
  journal?.enter('committing');
  for (const step of steps) {
    onFile(step, () => {
      step.requireUnchanged();
      step.commit();
    });
  }
  await checkpoint();
}

interface WriteOptions {
  keepsJournal: boolean;
  afterwards?: () => Promise<void>;
}

async function writeAllOrNone(changes: FileChanges, { keepsJournal, afterwards }: WriteOptions): Promise<void> {
  if (countOf(changes) === 0 && !changes.folders?.length) return afterwards?.();
  await holdingSignals(async (checkpoint) => {
    const folders = new NewFolders();
    let steps: Step[] = [];
    let journal: Journal | undefined;
    let isDone = false;
    try {
      for (const folder of changes.folders ?? []) onFile(folder, () => folders.ensure(folder.name, folder.mode));
      steps = stepsFor(changes, folders);
      if (keepsJournal) journal = Journal.begin(steps, folders.made);
      await commitAll(steps, checkpoint, journal);
      await syncFolders([...steps.map(({ path }) => path), ...folders.made]);
      await afterwards?.();
      journal?.enter('done');
      isDone = true;
    } catch (error) {
      throw restoreAll(steps, error);
    } finally {
      for (const step of steps) step.discard();
      journal?.remove();
      if (!isDone) folders.undo();
    }
  });
}

/** `afterwards` runs once the files are in place; if it throws, they are put back. */
export async function writeFiles(changes: FileChanges, afterwards?: () => Promise<void>): Promise<void> {
  const count = countOf(changes);
  // One rename is all or nothing by itself.
  const isOneRename = count === 1 && changes.writes?.length === 1;
  await writeAllOrNone(changes, { keepsJournal: !isOneRename, afterwards });
  addWritten(count);
}

/** For undoing a write whose journal is still there. */
export function writeWithoutJournal(changes: FileChanges): Promise<void> {
  return writeAllOrNone(changes, { keepsJournal: false });
}
