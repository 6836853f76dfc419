import { join } from 'node:path';
import { settingsIn } from './config.js';
import { textIfAny, workTreeAt } from './work-tree.js';

/** The addresses of a repository's remotes. None for a folder that is no repository. */
export function remoteUrlsOf(root: string): string[] {
  const settings = settingsIn(textIfAny(join(workTreeAt(root).commonFolder, 'config')) ?? '');
  return [...settings].filter(([name]) => /^remote\..+\.url$/.test(name)).map(([, url]) => url);
}
