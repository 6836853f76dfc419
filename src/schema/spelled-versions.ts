/** Finds old API versions by the lines of a text, for a template or a document that cannot be read as YAML. */
import { oldVersionOf, type OldVersion } from './old-versions.js';

const API_VERSION = /^([ \t]*(?:- +)?)apiVersion:[ \t]*["']?([^\s"'#]+)/gm;

export interface SpelledVersion {
  old: OldVersion;
  /** Where the version stands in the text. */
  offset: number;
}

/** The values that `key` has in the map whose keys are in `column` around line `at`, in any branch. */
function valuesAround(lines: string[], at: number, column: number, key: string): string[] {
  const startsMap = (line: string): boolean => /^ *- /.test(line.slice(0, column));
  const isOutside = (line: string): boolean =>
    /^(---|\.\.\.)/.test(line) || (!/^\s*($|#|\{\{)/.test(line) && line.slice(0, column).trim() !== '');
  let first = at;
  while (first > 0 && !isOutside(lines[first] ?? '')) first--;
  const past = lines.findIndex((line, index) => index > at && isOutside(line));
  const pattern = new RegExp(`^${key}:[ \\t]*["']?([^\\s"'#]+)`);
  return lines
    .slice(first, past < 0 ? undefined : past)
    .flatMap((line) => (isOutside(line) && !startsMap(line) ? [] : (pattern.exec(line.slice(column))?.[1] ?? [])));
}

/** A chart that has the successor in another branch chooses by the cluster's version, and so is not out of date. */
export function spelledOldVersions(text: string): SpelledVersion[] {
  if (!/alpha|beta|helm\.fluxcd/.test(text)) return [];
  const lines = text.split('\n');
  let line = 0;
  let counted = 0;
  return [...text.matchAll(API_VERSION)].flatMap(({ 0: whole, 1: indent = '', 2: apiVersion = '', index }) => {
    for (; counted < index; counted++) if (text[counted] === '\n') line++;
    const around = (key: string): string[] => valuesAround(lines, line, indent.length, key);
    const old = around('kind').flatMap((kind) => oldVersionOf(apiVersion, kind) ?? [])[0];
    if (!old || around('apiVersion').includes(old.successor ?? '')) return [];
    return { old, offset: index + whole.length - apiVersion.length };
  });
}
