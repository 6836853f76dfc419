/** What in a glob is text, though picomatch would take it for a pattern. */
import { posix, win32 } from 'node:path';
import { KyeditError } from '../support/errors.js';
import { inTime, OutOfTime, TIME_LIMIT_MS } from '../support/time-limit.js';
import { IS_WINDOWS, withSlashes } from './windows.js';

const SPECIAL = /[\\[\]{}()!+@|^$"]/g;
/** Parentheses that are neither an extglob, `@(a)`, nor a choice, `(a|b)`; or a bracket or escape, to skip. */
const PLAIN_PARENTHESES = /\\.|\[[^\]/]*\]|(?<![@?*+!])\(([^()|/]*)\)/g;

export function escapeParentheses(glob: string): string {
  return glob.replace(PLAIN_PARENTHESES, (whole: string, inner?: string) =>
    inner === undefined ? whole : `\\(${inner}\\)`,
  );
}

/** Five stars in one name, or a repeated group. picomatch backtracks, and can take hours over these. */
const MAY_BE_SLOW = /(\*+[^*/]+){4}\*|[*+]\(/;

/** `matches`, with a limit on its time if one of its `globs` needs that. */
export function timeLimited(globs: readonly string[], matches: (name: string) => boolean): (name: string) => boolean {
  const slow = globs.find((glob) => MAY_BE_SLOW.test(glob));
  if (slow === undefined) return matches;
  return (name) => {
    try {
      return inTime(() => matches(name));
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      throw new KyeditError('LIMIT', `${slow} takes over ${TIME_LIMIT_MS / 1000} s on one name; use fewer stars`);
    }
  };
}

export interface Glob {
  /** The folder that holds all matches; undefined if it does not exist. */
  base: string | undefined;
  pattern: string;
}

/** A drive or a share is taken whole, as its parts are no folders. `D:` alone is that drive's working folder. */
function splitRoot(glob: string): [root: string, rest: string] {
  const { root } = win32.parse(glob);
  return [root.endsWith(':') ? `${win32.resolve(root)}/` : root, glob.slice(root.length)];
}

/** The leading folders that exist under the very names typed are text, whatever characters they hold. */
export function parseGlob(glob: string, isFolder: (name: string) => boolean, isWindows: boolean = IS_WINDOWS): Glob {
  const [root, rest] = isWindows ? splitRoot(withSlashes(glob, true)) : ['', glob];
  const segments = rest.replace(/\/$/, '').split('/');
  let folder = root;
  while (segments.length > 1) {
    const [next = ''] = segments;
    if (/[*?]/.test(next) || !isFolder(`${folder}${next}/`)) break;
    folder += `${segments.shift()}/`;
  }
  const base = withSlashes((isWindows ? win32 : posix).normalize(folder), isWindows);
  const prefix = base === '.' || base === './' ? '' : base.replace(SPECIAL, '\\$&');
  const isMissing = segments.length > 1 && !/[*?[{(!\\]/.test(segments[0] ?? '');
  return { base: isMissing ? undefined : base, pattern: prefix + escapeParentheses(segments.join('/')) };
}
