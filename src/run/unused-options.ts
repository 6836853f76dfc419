/** Options that were given but cannot act. Whoever gave one expects it to, so each gets a warning. */
import { noteFor } from '../diagnostics/note.js';
import { OPTIONAL_FIELDS } from '../edit/operations/definition.js';
import type { Operation } from '../edit/operations/index.js';
import { definitionOf } from '../edit/operations/prepare.js';
import type { DryRun } from '../options/field.js';
import type { Wording } from '../options/wording.js';
import type { Note } from '../support/errors.js';
import type { Reporter } from './options.js';

interface Options extends Reporter {
  if?: string[];
  where?: string[];
  container?: string;
  base64?: boolean;
  apply?: boolean;
  live?: string;
}

/** A warning for each of the `names` that was given. */
export function unusedOptionWarnings(options: { wording: Wording }, names: readonly string[], why: string): Note[] {
  const given = Object.entries<unknown>(options).filter(
    ([name, value]) => names.includes(name) && value !== undefined && value !== false,
  );
  return given.map(([name]) => noteFor('unused-option', `${options.wording.option(name)} has no effect ${why}`));
}

/** For a run that has no server to ask. It is a dry run all the same. */
export function unaskedServerWarnings({ dryRun, wording }: { dryRun?: DryRun; wording: Wording }, why: string): Note[] {
  if (dryRun !== 'server') return [];
  return [noteFor('unused-option', `${wording.option('dryRun', dryRun)} asks no server ${why}`)];
}

export const SERVER_NAMES = ['kubeconfig', 'context', 'server', 'token', 'as', 'asGroups', 'asUid', 'requestTimeout'];
export const PUSH_NAMES = ['forceConflicts', 'fieldManager', 'replace'];

/** What a path has to hold for the option to matter to it. */
const PATH_SIGNS = { container: '@container', base64: '::' };

function actsOn(name: keyof typeof PATH_SIGNS, operation: Operation): boolean {
  const isIn = (paths: string | readonly string[] = []): boolean =>
    [paths].flat().some((path) => String(path).includes(PATH_SIGNS[name]));
  if (isIn(operation.if) || isIn(operation.where)) return true;
  if (!definitionOf(operation.op).uses.includes(name)) return false;
  if (isIn(operation.op === 'copy' ? operation.fromPath : operation.op === 'rename' ? operation.to : [])) return true;
  return (
    !('path' in operation) || isIn(operation.path) || (name === 'base64' && ['set', 'replace'].includes(operation.op))
  );
}

/** The options of an edit that none of its operations uses. */
export function unusedEditOptions(options: Options, operations: readonly Operation[]): Note[] {
  const unused = OPTIONAL_FIELDS.filter(
    (name) =>
      !operations.some((operation) => actsOn(name, operation)) &&
      ![...(options.if ?? []), ...(options.where ?? [])].some((text) => text.includes(PATH_SIGNS[name])),
  );
  return unusedOptionWarnings(options, unused, 'on this edit');
}
