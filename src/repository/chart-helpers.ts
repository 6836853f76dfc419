/** Finds the files whose `define`s a chart's templates can call. Helm shares them among a chart and its dependencies. */
import { basename, dirname, join } from 'node:path';
import { filesInArchive } from '../files/archive.js';
import { displayPath } from '../files/paths.js';
import { entriesOf, filesBelow } from '../files/search.js';
import type { ChartFile } from '../schema/file-context.js';

const isHelper = (path: string): boolean => /[\\/]templates[\\/](.*[\\/])?(_[^\\/]*|[^\\/]*\.tpl)$/.test(path);

export function helperFilesOf(folder: string, textOf: (path: string) => string): ChartFile[] {
  const filesAt = (path: string): ChartFile[] => {
    const name = displayPath(path);
    if (!path.endsWith('.tgz')) return [{ name, text: textOf(path) }];
    return filesInArchive(path, isHelper).map(({ text }) => ({ name, text }));
  };
  const own = filesBelow(join(folder, 'templates'), () => true);
  // A dependency may be a link to a folder, so each is searched from its own name.
  const dependencies = entriesOf(join(folder, 'charts')).map(({ name }) => join(folder, 'charts', name));
  const ofDependencies = dependencies
    .flatMap((path) => [path, ...filesBelow(path, () => true)])
    .filter((path) => isHelper(path.slice(folder.length)) || path.endsWith('.tgz'));
  const parent = dirname(dirname(folder));
  const isDependency = basename(dirname(folder)) === 'charts' && textOf(join(parent, 'Chart.yaml')) !== '';
  return [...[...own, ...ofDependencies].flatMap(filesAt), ...(isDependency ? helperFilesOf(parent, textOf) : [])];
}
