/** Where git keeps the data of a checkout. Git itself is never run: it may be missing, and its config can name programs. */
import { readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

export interface WorkTree {
  root: string;
  /** Holds the index. A submodule and a linked worktree have it elsewhere than in `.git`. */
  gitFolder: string;
  /** Holds the config and `info/exclude`, which all worktrees of a repository share. */
  commonFolder: string;
}

/** Undefined for what is missing, unreadable or no regular file, as git skips such files too. */
export function bytesIfAny(path: string): Buffer | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

export function textIfAny(path: string): string | undefined {
  return bytesIfAny(path)?.toString();
}

/** `root` is a folder that has a `.git`. */
export function workTreeAt(root: string): WorkTree {
  const pointer = /^gitdir: (.+)/.exec(textIfAny(join(root, '.git')) ?? '')?.[1];
  const gitFolder = resolve(root, pointer ?? '.git');
  return { root, gitFolder, commonFolder: resolve(gitFolder, textIfAny(join(gitFolder, 'commondir'))?.trim() ?? '.') };
}
