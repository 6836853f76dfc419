/** Writes all files or none. */
import fs from 'node:fs';
import { dirname } from 'node:path';
import { KyeditError } from '../errors.js';
import { listed } from '../messages.js';
import { findRival } from './claims.js';
import { fileError } from './file-error.js';
import { Replacement, type FileWrite } from './replacement.js';
import { holdingSignals, Interruption } from './signals.js';

const RIVAL_WAIT_MS = 3000;
/** Syncs overlap, in batches that stay well under any limit on open files. */
const SYNC_BATCH = 64;

function onFile<T>(write: FileWrite, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw fileError(error, 'write', write.name);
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
async function stageAll(replacements: Replacement[], checkpoint: () => Promise<void>): Promise<void> {
  const deadline = Date.now() + RIVAL_WAIT_MS;
  for (;;) {
    await inBatches(replacements, async (replacement) => {
      try {
        await syncAndClose(replacement.stage(), replacements.length === 1);
      } catch (error) {
        throw fileError(error, 'write', replacement.write.name);
      }
    });
    const rival = findRival(replacements);
    if (!rival) return;
    if (Date.now() > deadline) {
      throw rival.ours.refusal(`another kyedit is writing it; if none is, remove ${rival.theirs}`);
    }
    for (const replacement of replacements) replacement.discard();
    await new Promise((resolve) => setTimeout(resolve, 5 + Math.random() * 60));
    await checkpoint();
  }
}

/** Makes the renames durable. Some systems cannot sync a folder, and the files are whole either way. */
async function syncFolders(replacements: Replacement[]): Promise<void> {
  const folders = [...new Set(replacements.map(({ path }) => dirname(path)))];
  await inBatches(folders, async (folder) => syncAndClose(fs.openSync(folder, 'r'), folders.length === 1)).catch(
    () => {},
  );
}

function describeCause(cause: unknown): string {
  if (cause instanceof Interruption) return cause.summary;
  return cause instanceof Error ? cause.message : String(cause);
}

/** Puts back each file that was replaced, and returns the error to throw. */
function restoreAll(replacements: Replacement[], cause: unknown): unknown {
  const stuck: string[] = [];
  for (const replacement of replacements.filter(({ isTouched }) => isTouched)) {
    try {
      replacement.restore();
    } catch {
      stuck.push(replacement.write.name);
    }
  }
  if (stuck.length === 0) return cause;
  return new KyeditError(
    'FILE',
    `${describeCause(cause)}. These files could not be put back and hold the edit: ${listed(stuck, 100)}`,
  );
}

/** `afterwards` runs once the files are in place; if it throws, they are put back. */
export async function writeFiles(writes: readonly FileWrite[], afterwards?: () => Promise<void>): Promise<void> {
  if (writes.length === 0) return afterwards?.();
  const replacements = writes.map((write) => onFile(write, () => new Replacement(write)));
  await holdingSignals(async (checkpoint) => {
    try {
      await stageAll(replacements, checkpoint);
      await checkpoint();
      for (const replacement of replacements) {
        onFile(replacement.write, () => {
          replacement.requireUnchanged();
          replacement.commit();
        });
      }
      await checkpoint();
      await syncFolders(replacements);
      await afterwards?.();
    } catch (error) {
      throw restoreAll(replacements, error);
    } finally {
      for (const replacement of replacements) replacement.discard();
    }
  });
}
