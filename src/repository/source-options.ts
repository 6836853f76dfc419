/** What a file's name and folder say about how to read it. */
import { existsSync } from 'node:fs';
import { isAbsolute, join, sep } from 'node:path';
import { displayName, STDIN } from '../files/read.js';
import type { SourceOptions } from '../yaml/source.js';

/** Whether a file is under the `templates` folder of a chart. */
function isInChart(name: string): boolean {
  const path = isAbsolute(name) ? name : process.cwd() + sep + name;
  const chart = path.includes('templates') ? /^(.*)[\\/]templates[\\/]/.exec(path)?.[1] : undefined;
  return chart !== undefined && ['Chart.yaml', 'values.yaml'].some((file) => existsSync(join(chart, file)));
}

export function sourceOptionsOf(name: string): SourceOptions {
  if (name === STDIN) return { file: displayName(name) };
  return { file: name, format: /\.json$/i.test(name) ? 'json' : 'yaml', template: isInChart(name) || undefined };
}
