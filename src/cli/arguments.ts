/** Separates a command's targets from its operands. */
import { noteFor } from '../diagnostics/note.js';
import { SELECTION_FIELDS } from '../edit/select/selection.js';
import { isFolder } from '../files/targets.js';
import { IS_WINDOWS, withSlashes } from '../files/windows.js';
import { declareFields, presented, type Field } from '../options/field.js';
import { FILE_OPTIONS, KUSTOMIZE_OPTION } from '../run/options.js';
import type { Invocation } from './command.js';
import { withTargetsFirst } from './meant.js';

const CHOOSING = { group: 'Choosing files and documents:' };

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
  CHOOSING,
);

/** For a command that works on a build as it does on files. */
export const TARGET_OR_BUILD_FLAGS = { ...presented(KUSTOMIZE_OPTION, CHOOSING), ...TARGET_FLAGS };

/** `-o`, with these choices. */
export function outputFlag<const Formats extends readonly string[]>(
  help: string,
  ...formats: Formats
): Omit<Field, 'type' | 'flag' | 'operand'> & { type: Formats } {
  return { type: formats, short: '-o', placeholder: 'format', help };
}

export const LISTING_FLAGS = { output: outputFlag('a table, or JSON', 'table', 'json'), ...TARGET_OR_BUILD_FLAGS };

/** How many operands a command takes. */
export interface Arity {
  least: number;
  most?: number;
  /** After the first operand, nothing is a target. */
  targetsComeFirst?: boolean;
  /** What every operand matches. A folder whose name does not is a target. */
  form?: RegExp;
}

/** What is needed of a command's invocation to split its arguments. */
export interface Arguments extends Pick<Invocation<never>, 'words' | 'afterDashes' | 'stdin' | 'sink' | 'usageError'> {
  flags: { filename?: string[]; live?: string; kustomize?: string };
}

/** The flag that is used instead of files, if one is given. */
function flagForFiles({ live, kustomize }: Arguments['flags']): string | undefined {
  return live !== undefined ? '--live' : kustomize !== undefined ? '-k' : undefined;
}

/** Unless a flag has named the target, the first word does. */
export function startsWithTarget(flags: Arguments['flags']): boolean {
  return flags.filename === undefined && !flagForFiles(flags);
}

const LOOKS_LIKE_TARGET = /^[^=]*(\.yaml|\.yml|\.json|\/)$/i;
/** No path, name or image starts with `./`, `..` or a drive. */
const ANY_OPERAND = IS_WINDOWS ? /^(?!\.\/|\.\.(\/|$)|[a-z]:\/)/i : /^(?!\.\/|\.\.(\/|$))/;

/** Windows' shells hand on `sub\*` as it is, where others would put the names of files in its place. */
function isUnexpandedGlob(word: string): boolean {
  const folder = IS_WINDOWS ? /^([^=*?]*\/)[^=/]*[*?][^=]*$/.exec(withSlashes(word))?.[1] : undefined;
  return folder !== undefined && isFolder(folder);
}

const looksLikeTarget = (word: string): boolean => LOOKS_LIKE_TARGET.test(withSlashes(word)) || isUnexpandedGlob(word);

/** For each word before `--`, whether it is a target. */
function findTargetWords({ words, afterDashes, flags }: Arguments, arity: Arity): boolean[] {
  const firstFree = startsWithTarget(flags) ? 1 : 0;
  const { form = ANY_OPERAND, most = Infinity } = arity;
  const isFolderTarget = (word: string): boolean => !flagForFiles(flags) && isFolder(word);
  const isTarget = words.map(
    (word, at) =>
      most === 0 || at < firstFree || looksLikeTarget(word) || (!form.test(withSlashes(word)) && isFolderTarget(word)),
  );
  const operandCount = (): number => afterDashes.length + isTarget.filter((target) => !target).length;
  // Nor can a folder be an operand where there would be too many.
  for (let at = isTarget.indexOf(false); at >= 0 && operandCount() > most; at = isTarget.indexOf(false)) {
    if (!isFolderTarget(words[at] ?? '')) break;
    isTarget[at] = true;
  }
  if (arity.targetsComeFirst && isTarget.includes(false)) isTarget.fill(false, isTarget.indexOf(false));

  // A missing operand is taken from the end, as in `get a.yaml data.app.yaml`.
  let lacking = arity.least - operandCount();
  for (let at = words.length - 1; lacking > 0 && at >= firstFree; at--) {
    if (isTarget[at]) lacking--;
    isTarget[at] = false;
  }
  return isTarget;
}

/** In `unset base prod spec.replicas`, `prod` is a path. If it is a folder too, the user may have meant that. */
function warnOfFolder({ sink }: Arguments, operand: string): void {
  const ways = `write ${operand}/ for the folder, or put -- before the operands`;
  sink.reportOrRefuse([
    noteFor('ambiguous-operand', `${operand} is taken as an operand, though it is a folder too; ${ways}`),
  ]);
}

export function splitArguments(given: Arguments, arity: Arity): { targets: string[]; operands: string[] } {
  const { words, afterDashes, flags, usageError } = given;
  if (flags.live !== undefined && flags.kustomize !== undefined) throw usageError('-k does not go with --live');
  const standIn = flagForFiles(flags);
  const mayBeMisordered = startsWithTarget(flags) && arity.most !== 0 && afterDashes.length === 0;
  const reordered = mayBeMisordered ? withTargetsFirst(words) : undefined;
  if (reordered)
    throw usageError('the first argument is not a file or folder; files and folders come first', reordered);
  const isTarget = findTargetWords(given, arity);
  const targets = [...words.filter((_, at) => isTarget[at]), ...(flags.filename ?? [])];
  const operands = [...words.filter((_, at) => !isTarget[at]), ...afterDashes];
  if (targets.length === 0 && !standIn) throw usageError('name a file, a folder, a glob or -');
  if (targets.length > 0 && standIn) throw usageError(`${standIn} is used instead of files`);
  if (operands.length < arity.least) throw usageError('an operand is missing');
  if (operands.length > (arity.most ?? Infinity)) {
    throw usageError('too many operands; give a further file with -f, and quote text that holds spaces');
  }
  const first = words[isTarget.indexOf(false)];
  const canBeSpared = first !== undefined && operands.length > arity.least && !standIn;
  if (canBeSpared && !first.includes('=') && isFolder(first)) warnOfFolder(given, first);
  given.stdin.claim('a target', new Set(targets));
  return { targets, operands };
}

/** For a command that takes no operands. */
export function targetsOf(given: Arguments): string[] {
  return splitArguments(given, { least: 0, most: 0 }).targets;
}
