/** Hands a declared command to commander. */
import { Argument, type Command } from 'commander';
import { FLAG_WORDING } from '../edit/flag-wording.js';
import { KyeditError } from '../errors.js';
import { pickFields, type Checked, type Fields, type FlagFields, type Given } from '../options/field.js';
import type { CommandDefinition } from './command.js';
import { flagsOf, valuesOf, type Flag } from './flags.js';
import { TerminalReporter } from './terminal/reporter.js';

export function withExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}

function usageError(command: Command, problem: string): KyeditError {
  const names: string[] = [];
  for (let at: Command | null = command; at; at = at.parent) names.unshift(at.name());
  return new KyeditError('USAGE', `${problem}\nusage: ${names.join(' ')} ${command.usage()}`);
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
      usageError: (problem) => usageError(command, problem),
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
  for (const { option } of flags) command.addOption(option);
  for (const [name, inner] of Object.entries(subcommands)) attach(command.command(name), inner, afterDashes);
  if (!definition.run) return;

  for (const form of (definition.arguments ?? '[arguments...]').split(' ').filter(Boolean)) {
    command.addArgument(typeof completes === 'object' ? new Argument(form).choices(completes) : new Argument(form));
  }
  command.action(() => invoke(command, definition, flags, afterDashes));
}
