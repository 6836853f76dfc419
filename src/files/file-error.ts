import { KyeditError, systemCode } from '../support/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EBUSY: 'another program is using it',
  EIO: 'the disk reported an input/output error',
};

const FORBIDDEN = new Set(['EACCES', 'EPERM', 'EROFS']);

/** A file that can be read but not replaced: a pipe, say, or a read-only one. A caller can add its own advice. */
export class UnwritableFile extends KyeditError {
  constructor(file: string, why: string) {
    super('FILE', `cannot write it: ${why}`, { file });
  }
}

/** An error from the system in plain words; any other error as it is. */
export function fileError(error: unknown, doing: 'read' | 'write', file: string): unknown {
  const code = systemCode(error);
  if (code === undefined) return error;
  const cause = CAUSES[code] ?? code;
  if (doing === 'write' && FORBIDDEN.has(code)) return new UnwritableFile(file, cause);
  return new KyeditError('FILE', `cannot ${doing} it: ${cause}`, { file });
}
