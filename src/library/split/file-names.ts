/** Names the file of each resource, by a pattern such as `{kind}-{name}.yaml`. */
import { isAbsolute, parse } from 'node:path';
import type { Identity } from '../../edit/select/bookmark.js';
import { IS_WINDOWS, withoutDeviceNames, withSlashes } from '../../files/windows.js';
import type { Wording } from '../../options/wording.js';
import { groupOf } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { choicesFor } from '../../support/messages.js';

export const DEFAULT_PATTERN = '{kind}-{name}.yaml';

/** A resource, and the file that it comes from. */
export type Named = Identity & { file?: string };

/** `index` counts the files of the run, from 0. */
const PLACEHOLDERS = new Map<string, (resource: Named, index: number) => string>([
  ['kind', ({ kind }) => kind?.toLowerCase() || 'document'],
  ['name', ({ name }, index) => name || String(index)],
  ['namespace', ({ namespace }) => namespace || 'no-namespace'],
  ['group', ({ apiVersion }) => groupOf(apiVersion) || 'core'],
  ['file', ({ file = '' }) => parse(file).name.replace(/^<(.*)>$/, '$1')],
  ['index', (_, index) => String(index)],
]);

const PLACEHOLDER = /\{([^{}]*)\}/g;
/** A resource's name may be 253 long, and a file's 255 with all that the pattern adds. */
const LONGEST_VALUE = 180;

/** Safe on every system, and never a folder, a hidden file or an option. */
function safe(value: string): string {
  return value
    .slice(0, LONGEST_VALUE)
    .replace(/[^\p{L}\p{N}._@+-]/gu, '_')
    .replace(/^[.-]+/, (lead) => '_'.repeat(lead.length));
}

/** Checks the pattern, and returns the function that gives a path below the folder. */
export function fileNamer(pattern: string, { option }: Wording): (resource: Named, index: number) => string {
  for (const [, word = ''] of pattern.matchAll(PLACEHOLDER)) {
    if (PLACEHOLDERS.has(word)) continue;
    throw new KyeditError('USAGE', `${option('name')} has no {${word}}${choicesFor(word, [...PLACEHOLDERS.keys()])}`);
  }
  if (isAbsolute(pattern) || pattern.split(/[\\/]/).some((part) => /^\.{0,2}$/.test(part))) {
    const reason = `${option('name')} has to name a file below ${option('into')}, as ${DEFAULT_PATTERN} does`;
    throw new KyeditError('USAGE', reason);
  }
  // A colon would hide the text in a stream of another file.
  if (IS_WINDOWS && /[:*?"<>|]/.test(pattern)) {
    throw new KyeditError('USAGE', `${option('name')} cannot hold any of :*?"<>| on Windows`);
  }
  return (resource, index) =>
    withoutDeviceNames(
      withSlashes(pattern).replace(PLACEHOLDER, (_, word: string) =>
        safe(PLACEHOLDERS.get(word)?.(resource, index) || '_'),
      ),
    );
}
