/** Hands a declared command to commander. */
import { Argument, type Command } from 'commander';
import { FLAG_WORDING } from '../edit/flag-wording.js';
import { StandardInput } from '../files/standard-input.js';
import { pickFields, type Checked, type Fields, type FlagFields, type Given } from '../options/field.js';
import type { KyeditError } from '../support/errors.js';
import type { CommandDefinition } from './command.js';
import { DetailedError } from './detailed-error.js';
import { flagsOf, spellingsOf, valuesOf, type Flag } from './flags.js';
import { printMeant } from './meant.js';
import { TerminalReporter } from './terminal/reporter.js';

export function withExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}

function usageError(command: Command, problem: string, meant?: string[]): KyeditError {
  const names: string[] = [];
  for (let at: Command | null = command; at; at = at.parent) names.unshift(at.name());
  const line = meant
    ? `did you mean: ${printMeant([...names, ...meant], process.argv.slice(2), [...names.slice(1), ...command.args])}`
    : `usage: ${names.join(' ')} ${command.usage()}`;
  return new DetailedError('USAGE', problem, [line]);
}

/** These complete as files, but the first reads none, and the second is claimed with the other targets. */
const UNCLAIMED_FLAGS = ['exclude', 'filename'];

function stdinClaimedBy(flags: readonly Flag[], values: Record<string, unknown>): StandardInput {
  const stdin = new StandardInput();
  for (const { name, field, option } of flags) {
    if (field.completes !== 'files' || UNCLAIMED_FLAGS.includes(name)) continue;
    const files = [values[name]].flat().filter((value) => typeof value === 'string');
    stdin.claim(option.long ?? name, files);
  }
  return stdin;
}

async function invoke(
  command: Command,
  definition: CommandDefinition,
  flags: Flag[],
  afterDashes: number,
): Promise<void> {
  const values = valuesOf(flags, command.optsWithGlobals());
  const reporter = new TerminalReporter();
  const available: object = { ...values, ...reporter.callbacks, wording: FLAG_WORDING };
  const dashesAt = Math.max(0, command.args.length - afterDashes);
  try {
    await definition.run?.({
      words: command.args.slice(0, dashesAt),
      afterDashes: command.args.slice(dashesAt),
      operands: command.args,
      flags: values as Checked<FlagFields<Fields>>,
      optionsFor: <Options extends Fields>(options: Options) => pickFields(options, available as Given<Options>),
      stdin: stdinClaimedBy(flags, values),
      usageError: (problem, meant) => usageError(command, problem, meant),
    });
  } finally {
    reporter.clearProgress();
  }
}

/** Commander drops a `--`, so `afterDashes` says how many arguments followed it. */
export function attach(command: Command, definition: CommandDefinition, afterDashes: number): void {
  const { summary, usage, examples, aliases = [], completes, subcommands = {} } = definition;
  withExamples(command.description(summary).aliases(aliases), examples);
  if (usage) command.usage(usage);
  const flags = flagsOf(definition.flags);
  for (const option of flags.flatMap(spellingsOf)) command.addOption(option);
  for (const [name, inner] of Object.entries(subcommands)) attach(command.command(name), inner, afterDashes);
  if (!definition.run) return;

  for (const form of (definition.arguments ?? '[arguments...]').split(' ').filter(Boolean)) {
    command.addArgument(typeof completes === 'object' ? new Argument(form).choices(completes) : new Argument(form));
  }
  command.action(() => invoke(command, definition, flags, afterDashes));
}
