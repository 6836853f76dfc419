/** What in a glob is text, though picomatch would take it for a pattern. */
import { normalize } from 'node:path';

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

/** The leading folders that exist under the very names typed are text, whatever characters they hold. */
export function parseGlob(glob: string, isFolder: (name: string) => boolean): Glob {
  const segments = glob.replace(/\/$/, '').split('/');
  let folder = '';
  while (segments.length > 1) {
    const [next = ''] = segments;
    if (/[*?]/.test(next) || !isFolder(`${folder}${next}/`)) break;
    folder += `${segments.shift()}/`;
  }
  const base = normalize(folder);
  const prefix = base === '.' || base === './' ? '' : base.replace(SPECIAL, '\\$&');
  const isMissing = segments.length > 1 && !/[*?[{(!\\]/.test(segments[0] ?? '');
  return { base: isMissing ? undefined : base, pattern: prefix + escapeParentheses(segments.join('/')) };
}
