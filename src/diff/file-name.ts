/** A file's name in the header of a diff, as `patch -p1` wants it. */
import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, normalize, parse, relative, resolve, sep } from 'node:path';
import type { FileChange, FileRelocation } from '../edit/text-edit.js';
import { displayPath } from '../files/paths.js';
import { isWithin } from '../files/search.js';

const NO_FILE = '/dev/null';
/** What would end the header's line or steer a terminal: controls, line separators and bidirectional controls. */
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/u;
const NEEDS_ESCAPE = new RegExp(`${UNPRINTABLE.source}|["\\\\]`, 'gu');

const withSlashes = (path: string): string => path.replaceAll(sep, '/');
/** On Windows, the way to another drive is an absolute path. */
const leavesFolder = (way: string): boolean => goesUp(way) || isAbsolute(way);
const goesUp = (path: string): boolean => withSlashes(path).split('/').includes('..');

/** A `..` after a symbolic link leaves the folder that the link points to, which only the system knows. */
function inRealFolder(name: string): string {
  try {
    return join(realpathSync.native(dirname(name)), basename(name));
  } catch {
    return resolve(name);
  }
}

/**
 * `patch` refuses any `..`, so a file outside the working folder goes by its path from the root, for `patch -p1 -d /`.
 * Merely dropping the `..` could name another file.
 */
function pathFor(name: string): string {
  const near = isAbsolute(name) ? displayPath(name) : normalize(name);
  if (!goesUp(name) && !leavesFolder(near)) return near;
  const real = inRealFolder(name);
  const inside = displayPath(real);
  if (!leavesFolder(inside)) return inside;
  return goesUp(name) ? real : name;
}

const withoutRoot = (path: string): string => withSlashes(path.slice(parse(path).root.length));

function inOctal(character: string): string {
  return [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}

/** As git writes a name: in C's quotes if it has a control character, and ended by a tab if it has a space. */
function spelled(path: string): string {
  if (UNPRINTABLE.test(path)) return `"${path.replace(NEEDS_ESCAPE, inOctal)}"`;
  return path.includes(' ') ? `${path}\t` : path;
}

/** `git apply` takes the names of a git header from the root of the repository, wherever it is run. */
function gitPathFor(path: string, gitRoot: string | undefined): string {
  return withoutRoot(gitRoot !== undefined && isWithin(gitRoot, path) ? relative(gitRoot, path) : pathFor(path));
}

/** A diff in git's form, which alone can say that a file is moved or copied. The paths are absolute. */
export function withGitHeader(
  diff: string,
  { from, to, relocation }: { from: string; to: string; relocation?: FileRelocation },
  gitRoot: string | undefined,
): string {
  const [old, fresh] = [gitPathFor(from, gitRoot), gitPathFor(to, gitRoot)];
  const bare = (path: string): string => spelled(path).replace(/\t$/, '');
  const verb = relocation === 'moved' ? 'rename' : 'copy';
  const hunks = diff.replace(/^.*\n.*\n/, '');
  return [
    `diff --git ${bare(`a/${old}`)} ${bare(`b/${fresh}`)}\n`,
    old === fresh ? '' : `${verb} from ${bare(old)}\n${verb} to ${bare(fresh)}\n`,
    hunks && `--- ${spelled(`a/${old}`)}\n+++ ${spelled(`b/${fresh}`)}\n${hunks}`,
  ].join('');
}

export function diffHeader(name: string, fileChange?: FileChange): string {
  const path = withoutRoot(pathFor(name));
  const old = fileChange === 'created' ? NO_FILE : spelled(`a/${path}`);
  const fresh = fileChange === 'deleted' ? NO_FILE : spelled(`b/${path}`);
  return `--- ${old}\n+++ ${fresh}\n`;
}
