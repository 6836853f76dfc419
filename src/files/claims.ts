/**
 * Keeps two runs from replacing one file at once. A run's temporary file is its claim: it makes the file, then looks
 * for those of other runs. Of two that overlap, at least one sees the other. The name tells whose a claim is, so that
 * one left by a killed run is known for dead.
 */
import { readdirSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../errors.js';

const CLAIM = /^\.(.*)\.kyedit-(\w+)-(\d+)\.tmp$/s;
/** How long a claim counts when there is no asking whether its process lives. */
const FOREIGN_CLAIM_MS = 60_000;

function digest(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) >>> 0;
  return hash.toString(36);
}

const machine = digest(hostname());

/** `subject` stands for the file that is claimed. Long names are shortened to fit any file system. */
export function claimPath(folder: string, subject: string): string {
  const name = Buffer.byteLength(subject) > 200 ? digest(subject) : subject;
  return join(folder, `.${name}.kyedit-${machine}-${process.pid}.tmp`);
}

function isLive(path: string, host: string, pid: number): boolean {
  if (host !== machine)
    return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < FOREIGN_CLAIM_MS;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}

/** A live claim of another run on the same file as one of `claims`. Dead ones are cleared away. */
export function findRival(claims: readonly string[]): { ours: string; theirs: string } | undefined {
  const byFolder = new Map<string, Map<string, string>>();
  for (const claim of claims) {
    const subjects = byFolder.get(dirname(claim)) ?? new Map<string, string>();
    byFolder.set(dirname(claim), subjects.set(CLAIM.exec(basename(claim))![1]!, claim));
  }
  for (const [folder, subjects] of byFolder) {
    for (const name of readdirSync(folder)) {
      const [, subject = '', host = '', pid] = (name.endsWith('.tmp') && CLAIM.exec(name)) || [];
      const ours = subjects.get(subject);
      if (!ours || name === basename(ours)) continue;
      const theirs = join(folder, name);
      if (isLive(theirs, host, Number(pid))) return { ours, theirs };
      try {
        rmSync(theirs, { force: true });
      } catch {
        // Another user's, in a sticky folder. It is dead all the same.
      }
    }
  }
  return undefined;
}
