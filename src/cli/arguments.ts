/** What the commands share on the command line: targets, operands, selection and help. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Selection } from '../edit/select/selection.js';
import { KyeditError } from '../errors.js';

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It has to be a whole number.');
  return Number(text);
}

export function outputOption(description: string, ...formats: string[]): Option {
  return new Option('-o, --output <format>', description).choices(formats);
}

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}

export interface TargetFlags {
  filename?: string[];
  exclude?: string[];
  skipInvalid?: boolean;
  select?: string[];
  selector?: string;
  namespace?: string;
  doc?: number;
  all?: boolean;
  /** Files of CRDs or OpenAPI, or `false` for `--no-schema`. */
  schema?: string[] | false;
  live?: string;
}

export function addTargetOptions(command: Command): Command {
  return command
    .argument('[arguments...]')
    .optionsGroup('Choosing files and documents:')
    .option('-f, --filename <target>', 'a file, folder or glob, whatever its name; may repeat', collect)
    .option('--exclude <glob>', 'leave out these files or folders; may repeat', collect)
    .option('--skip-invalid', 'pass over files in folders that cannot be read or edited')
    .option('-s, --select <kind[/name]>', 'documents by kind and name, with * as a wildcard; may repeat', collect)
    .option('-l, --selector <labels>', 'documents by label, as in kubectl')
    .option('-n, --namespace <name>', 'documents in this namespace')
    .option('--doc <n>', 'the document at this position in its file, from 0', wholeNumber)
    .option('--all', 'every document that fits')
    .optionsGroup('Options:');
}

export function selectionOf({ select, selector, namespace, doc, all }: TargetFlags): Selection {
  return { select, labels: selector, namespace, doc, all };
}

let afterDashes = 0;
/** Commander drops `--`, so `main` says how many arguments followed it. */
export function setArgumentsAfterDashes(count: number): void {
  afterDashes = count;
}

export function splitAtDashes(words: readonly string[]): [string[], string[]] {
  return [words.slice(0, words.length - afterDashes), words.slice(words.length - afterDashes)];
}

/** How many operands a command takes. */
export interface Arity {
  least: number;
  most?: number;
  /** After the first operand, nothing is a target. */
  targetsComeFirst?: boolean;
}

const LOOKS_LIKE_TARGET = /^[^=]*(\.yaml|\.yml|\.json|\/)$/i;

/** Tells targets from operands. `command.usage()` is quoted when they do not add up. */
export function splitArguments(command: Command, arity: Arity): { targets: string[]; operands: string[] } {
  const flags = command.opts<TargetFlags>();
  const [words, literal] = splitAtDashes(command.args);
  const hasTarget = flags.filename !== undefined || flags.live !== undefined;
  const isTarget = words.map(
    (word, at) => arity.most === 0 || (at === 0 && !hasTarget) || LOOKS_LIKE_TARGET.test(word),
  );
  if (arity.targetsComeFirst && isTarget.includes(false)) isTarget.fill(false, isTarget.indexOf(false));
  let lacking = arity.least - literal.length - isTarget.filter((target) => !target).length;
  for (let at = words.length - 1; lacking > 0 && at >= (hasTarget ? 0 : 1); at--) {
    if (isTarget[at]) [isTarget[at], lacking] = [false, lacking - 1];
  }
  const targets = [...words.filter((_, at) => isTarget[at]), ...(flags.filename ?? [])];
  const operands = [...words.filter((_, at) => !isTarget[at]), ...literal];
  if (targets.length === 0 && flags.live === undefined) throw usageError(command, 'name a file, a folder, a glob or -');
  if (targets.length > 0 && flags.live !== undefined) throw usageError(command, '--live stands in the place of files');
  if (operands.length < arity.least) throw usageError(command, 'an operand is missing');
  if (operands.length > (arity.most ?? Infinity)) {
    throw usageError(command, 'too many operands; give a further file with -f, and quote text that holds spaces');
  }
  return { targets, operands };
}

/** For a command that takes no operands. */
export function targetsOf(command: Command): string[] {
  return splitArguments(command, { least: 0, most: 0 }).targets;
}

export function usageError(command: Command, problem: string): KyeditError {
  const names: string[] = [];
  for (let at: Command | null = command; at; at = at.parent) names.unshift(at.name());
  return new KyeditError('USAGE', `${problem}\nusage: ${names.join(' ')} ${command.usage()}`);
}

/** Splits `KEY=VALUE` at the first `=`. */
export function splitPair(text: string, form: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new KyeditError('USAGE', `expected ${form}`);
  return [text.slice(0, at), text.slice(at + 1)];
}

/** Operands of the forms `KEY=VALUE` and `KEY-`. */
export function splitChanges(operands: readonly string[]): { set: Record<string, string>; unset: string[] } {
  const isRemoval = (operand: string): boolean => /^[^=]+-$/.test(operand);
  const pairs = operands
    .filter((operand) => !isRemoval(operand))
    .map((operand) => splitPair(operand, 'KEY=VALUE or KEY-'));
  return { set: Object.fromEntries(pairs), unset: operands.filter(isRemoval).map((operand) => operand.slice(0, -1)) };
}
