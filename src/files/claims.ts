/**
 * Keeps two runs from replacing a file at once. A run's temporary file is its claim: the run creates its claim, then
 * looks for other runs' claims. Of two overlapping runs, at least one sees the other. A claim's name holds its owner,
 * so the claim of a killed run can be recognised and removed.
 */
import { existsSync, openSync, readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { digest, isOwnerAlive, newOwnerTag } from './owner.js';

const CLAIM = /^\.(.*)\.kyedit-(\w+-\d+)\.tmp$/s;

/** `subject` stands for the file that is claimed. Long names are shortened to fit any file system. */
export function claimPath(folder: string, subject: string): string {
  const name = Buffer.byteLength(subject) > 200 ? digest(subject) : subject;
  return join(folder, `.${name}.kyedit-${newOwnerTag()}.tmp`);
}

/** Makes the temporary file, by default for its owner alone, and returns its descriptor. */
export function openClaim(claim: string, mode: number = 0o600): number {
  return openSync(claim, 'wx', mode);
}

/** The live claims of other runs on the files that `claimants` have claimed. It removes the dead claims that it passes. */
function* rivalsOf<T extends { claim: string | undefined }>(
  claimants: readonly T[],
): Generator<{ ours: T; theirs: string }> {
  const byFolder = new Map<string, Map<string, T>>();
  for (const claimant of claimants) {
    const { claim } = claimant;
    if (claim === undefined) continue;
    const subjects = byFolder.get(dirname(claim)) ?? new Map<string, T>();
    const [, subject = ''] = CLAIM.exec(basename(claim)) ?? [];
    subjects.set(subject, claimant);
    byFolder.set(dirname(claim), subjects);
  }
  for (const [folder, subjects] of byFolder) {
    for (const name of existsSync(folder) ? readdirSync(folder) : []) {
      const [, subject = '', owner = ''] = (name.endsWith('.tmp') && CLAIM.exec(name)) || [];
      const ours = subjects.get(subject);
      if (!ours?.claim || name === basename(ours.claim)) continue;
      const theirs = join(folder, name);
      if (isOwnerAlive(owner, theirs)) {
        yield { ours, theirs };
        continue;
      }
      try {
        rmSync(theirs, { force: true });
      } catch {
        // Another user's claim in a sticky folder cannot be removed, but it is dead and can be ignored.
      }
    }
  }
}

export function findRival<T extends { claim: string | undefined }>(
  claimants: readonly T[],
): { ours: T; theirs: string } | undefined {
  const [first] = rivalsOf(claimants);
  return first;
}

export function removeDeadClaims(paths: readonly string[]): void {
  Array.from(rivalsOf(paths.map((path) => ({ claim: claimPath(dirname(path), basename(path)) }))));
}
