import { KyeditError, systemCode } from '../errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EIO: 'the disk reported an input/output error',
};

/** A pipe or a device, which can be read but not replaced. It has a class so that a caller can add its own advice. */
export class NotRegularFile extends KyeditError {
  constructor(file: string) {
    super('FILE', 'cannot write it: it is not a regular file', { file });
  }
}

/** An error from the system in plain words; any other error as it is. */
export function fileError(error: unknown, doing: 'read' | 'write', file: string): unknown {
  const code = systemCode(error);
  return code === undefined ? error : new KyeditError('FILE', `cannot ${doing} it: ${CAUSES[code] ?? code}`, { file });
}
