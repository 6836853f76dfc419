/** What in a glob is text, though picomatch would take it for a pattern. */
import { posix, win32 } from 'node:path';
import { IS_WINDOWS, withSlashes } from './windows.js';

const SPECIAL = /[\\[\]{}()!+@|^$"]/g;
/** Parentheses that are neither an extglob, `@(a)`, nor a choice, `(a|b)`; or a bracket or escape, to pass over. */
const PLAIN_PARENTHESES = /\\.|\[[^\]/]*\]|(?<![@?*+!])\(([^()|/]*)\)/g;

export function escapeParentheses(glob: string): string {
  return glob.replace(PLAIN_PARENTHESES, (whole: string, inner?: string) =>
    inner === undefined ? whole : `\\(${inner}\\)`,
  );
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
