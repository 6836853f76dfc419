/** Quick forms of `node:path`'s functions, which go through a path character by character. */
import { dirname, relative, resolve, sep } from 'node:path';
import { IS_WINDOWS } from './windows.js';

/** Steps up, and then names that have no separator to tidy. */
const TIDY = /^(?:\.\.\/)*(?:(?!\.\.?(?:\/|$))[^/]+(?:\/(?!$)|$))+$/;

/** The path of an entry of a folder. */
export function within(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** As `resolve`, for a `folder` that is resolved already. */
export function resolveIn(folder: string, name: string): string {
  if (IS_WINDOWS || !TIDY.test(name)) return resolve(folder, name);
  let above = folder;
  let at = 0;
  for (; name.startsWith('../', at); at += '../'.length) above = dirname(above);
  return within(above, name.slice(at));
}

/** As `relative`, for a resolved `path` that is known to be below `folder`. */
export function pathBelow(folder: string, path: string): string {
  return path.slice(folder.endsWith(sep) ? folder.length : folder.length + sep.length);
}

/** A path as messages show it: from the working folder. */
export function displayPath(path: string): string {
  return relative('.', path);
}
