/** Names the process that a temporary file belongs to, so that a file left by a killed run can be recognised. */
import { readFileSync, readlinkSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { systemCode } from '../support/errors.js';

/** `MACHINE_START_RANDOM-PID`. Earlier releases wrote `MACHINE-PID`. */
const OWNER = /^([a-z\d]+)(?:_(\d*)_[a-z\d]*)?-(\d+)$/;
/** A process on another machine cannot be checked, so its files count as in use for this long. */
const FOREIGN_OWNER_MS = 60_000;
/** Among the fields of `/proc/PID/stat` that follow the program's name. */
const START_TIME_FIELD = 19;

export function digest(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) >>> 0;
  return hash.toString(36);
}

/** Containers can share a host name, and still not see each other's processes. */
function pidNamespace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    return '';
  }
}

/** Linux only. The start time distinguishes a process from a later process with the same id. */
function processStatus(pid: number): { isZombie: boolean; startTime: string } | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(') ') + 2).split(' ');
    return { isZombie: fields[0] === 'Z', startTime: fields[START_TIME_FIELD] ?? '' };
  } catch {
    return undefined;
  }
}

let identity: { machine: string; startTime: string } | undefined;

function thisProcess(): { machine: string; startTime: string } {
  return (identity ??= {
    machine: digest(hostname() + pidNamespace()),
    startTime: processStatus(process.pid)?.startTime ?? '',
  });
}

/** Each is different, as calls and worker threads share a process. */
export function newOwnerTag(): string {
  const { machine, startTime } = thisProcess();
  return `${machine}_${startTime}_${Math.random().toString(36).slice(2, 10)}-${process.pid}`;
}

/** Whether the process that put `tag` in the name of the file at `path` may still run. */
export function isOwnerAlive(tag: string, path: string): boolean {
  const [, machine, startTime, pid] = OWNER.exec(tag) ?? [];
  if (machine !== thisProcess().machine) {
    return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < FOREIGN_OWNER_MS;
  }
  const status = startTime ? processStatus(Number(pid)) : undefined;
  if (status) return !status.isZombie && status.startTime === startTime;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}
