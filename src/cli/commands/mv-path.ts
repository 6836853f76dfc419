/** `mv` with two arguments. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { STDIN } from '../../files/read.js';
import { isFolder } from '../../files/targets.js';
import { listResources } from '../../library/listings/resources.js';
import { MOVE_PATH_OPTIONS, movePath } from '../../library/paths/move-path.js';
import { KyeditError } from '../../support/errors.js';
import type { Invocation } from '../command.js';
import { runRelocation } from '../editing/relocate.js';
import type { MV_FLAGS } from './mv.js';

const RESOURCE_FLAGS = ['exclude', 'skipInvalid', 'namespace', 'all', 'stdout', 'schemas'] as const;

/** In `mv app.yaml deploy/web`, the new name was forgotten, and no folder `deploy` is meant. */
async function namesResourceOf(path: string, newPath: string): Promise<boolean> {
  const [, kind, name] = /^([\w.]*\w)\/([^/]+)$/.exec(newPath) ?? [];
  if (kind === undefined || name === basename(path)) return false;
  // A manifest would hardly lose its extension.
  if (/\.(ya?ml|json)$/.test(path) && !newPath.includes('.')) return true;
  if (isFolder(kind)) return false;
  try {
    return (await listResources(path, { select: newPath, skipInvalid: true })).length > 0;
  } catch (error) {
    if (error instanceof KyeditError) return false;
    throw error;
  }
}

export async function runOnPaths(invocation: Invocation<typeof MV_FLAGS>): Promise<void> {
  const { operands, flags, usageError } = invocation;
  const [path = '', newPath = ''] = operands;
  if (path === STDIN || RESOURCE_FLAGS.some((name) => flags[name] !== undefined)) {
    throw usageError('an operand is missing, or a flag is only for renaming a resource');
  }
  if (existsSync(path) && (await namesResourceOf(path, newPath))) {
    throw usageError(`an operand is missing: give the new name of ${newPath}, or write ./${newPath} for a path`);
  }
  return runRelocation(invocation, 'moved', (run) =>
    movePath(path, newPath, { ...invocation.optionsFor(MOVE_PATH_OPTIONS), ...run }),
  );
}
