import { join } from 'node:path';
import { displayPath } from '../files/paths.js';
import { filesBelow } from '../files/search.js';
import type { Chart, ChartFile } from '../schema/file-context.js';
import { helperFilesOf } from './chart-helpers.js';

/** `textOf` gives an empty text for a file that cannot be read. */
export function chartIn(folder: string, textOf: (path: string) => string): Chart {
  const fileAt = (path: string): ChartFile | undefined => {
    const text = textOf(path);
    return text === '' ? undefined : { name: displayPath(path), text };
  };
  return {
    folder,
    read: (path) => fileAt(join(folder, path)),
    helperFiles: () => helperFilesOf(folder, textOf),
    filesIn: (inner) => filesBelow(join(folder, inner), () => true).flatMap((path) => fileAt(path) ?? []),
  };
}
