/** Tells a command's targets from its operands. */
import { SELECTION_FIELDS } from '../edit/select/selection.js';
import { FILE_OPTIONS } from '../library/options.js';
import { declareFields, presented, type Field } from '../options/field.js';
import type { Invocation } from './command.js';

export const TARGET_FLAGS = presented(
  declareFields({
    filename: {
      type: 'text-list',
      short: '-f',
      placeholder: 'target',
      completes: 'files',
      help: 'a file, folder or glob, whatever its name',
    },
    ...FILE_OPTIONS,
    ...SELECTION_FIELDS,
  }),
  { group: 'Choosing files and documents:' },
);

/** `-o`, with these choices. */
export function outputFlag<const Formats extends readonly string[]>(
  help: string,
  ...formats: Formats
): Omit<Field, 'type' | 'flag' | 'operand'> & { type: Formats } {
  return { type: formats, short: '-o', placeholder: 'format', help };
}

export const LISTING_FLAGS = { output: outputFlag('a table, or JSON', 'table', 'json'), ...TARGET_FLAGS };

/** How many operands a command takes. */
export interface Arity {
  least: number;
  most?: number;
  /** After the first operand, nothing is a target. */
  targetsComeFirst?: boolean;
}

/** What is needed of a command's invocation to split its arguments. */
export interface Arguments extends Pick<Invocation<never>, 'words' | 'afterDashes' | 'usageError'> {
  flags: { filename?: string[]; live?: string };
}

const LOOKS_LIKE_TARGET = /^[^=]*(\.yaml|\.yml|\.json|\/)$/i;

/** For each word before `--`, whether it is a target. */
function findTargetWords({ words, afterDashes, flags }: Arguments, arity: Arity): boolean[] {
  // Unless a flag has named the target, the first word does.
  const firstFree = flags.filename === undefined && flags.live === undefined ? 1 : 0;
  const isTarget = words.map((word, at) => arity.most === 0 || at < firstFree || LOOKS_LIKE_TARGET.test(word));
  if (arity.targetsComeFirst && isTarget.includes(false)) isTarget.fill(false, isTarget.indexOf(false));

  // A missing operand is taken from the end, as in `get a.yaml data.app.yaml`.
  let lacking = arity.least - afterDashes.length - isTarget.filter((target) => !target).length;
  for (let at = words.length - 1; lacking > 0 && at >= firstFree; at--) {
    if (isTarget[at]) lacking--;
    isTarget[at] = false;
  }
  return isTarget;
}

export function splitArguments(given: Arguments, arity: Arity): { targets: string[]; operands: string[] } {
  const { words, afterDashes, flags, usageError } = given;
  const isTarget = findTargetWords(given, arity);
  const targets = [...words.filter((_, at) => isTarget[at]), ...(flags.filename ?? [])];
  const operands = [...words.filter((_, at) => !isTarget[at]), ...afterDashes];
  if (targets.length === 0 && flags.live === undefined) throw usageError('name a file, a folder, a glob or -');
  if (targets.length > 0 && flags.live !== undefined) throw usageError('--live stands in the place of files');
  if (operands.length < arity.least) throw usageError('an operand is missing');
  if (operands.length > (arity.most ?? Infinity)) {
    throw usageError('too many operands; give a further file with -f, and quote text that holds spaces');
  }
  return { targets, operands };
}

/** For a command that takes no operands. */
export function targetsOf(given: Arguments): string[] {
  return splitArguments(given, { least: 0, most: 0 }).targets;
}
