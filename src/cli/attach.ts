/** Hands a declared command to commander. */
import { Argument, type Command } from 'commander';
import { NoteSink } from '../diagnostics/sink.js';
import { FLAG_WORDING } from '../edit/flag-wording.js';
import { StandardInput } from '../files/standard-input.js';
import { pickFields, type Checked, type Fields, type FlagFields, type Given } from '../options/field.js';
import { IGNORE_SOURCES_ON_DISK } from '../run/ignore-sources.js';
import type { STRICT_OPTION } from '../run/strict.js';
import { asLimitError, type KyeditError } from '../support/errors.js';
import type { CommandDefinition, NOTE_FLAGS } from './command.js';
import { DetailedError } from './detailed-error.js';
import { flagsOf, spellingsOf, valuesOf, type Flag } from './flags.js';
import { formatCommandHelp } from './help.js';
import { printMeant } from './meant.js';
import { ReportFile, type REPORT_FLAG } from './report-file.js';
import { NotePrinter } from './terminal/note-printer.js';
import { TerminalReporter } from './terminal/reporter.js';

function usageError(command: Command, problem: string, meant?: string[]): KyeditError {
  const names: string[] = [];
  for (let at: Command | null = command; at; at = at.parent) names.unshift(at.name());
  const line = meant
    ? `did you mean: ${printMeant([...names, ...meant], process.argv.slice(2), [...names.slice(1), ...command.args])}`
    : `usage: ${names.join(' ')} ${command.usage()}`;
  return new DetailedError('USAGE', problem, [line]);
}

/** These complete as files, but two read none, and the last is claimed with the other targets. */
const UNCLAIMED_FLAGS = ['exclude', 'report', 'filename'];

function stdinClaimedBy(flags: readonly Flag[], values: Record<string, unknown>): StandardInput {
  const stdin = new StandardInput();
  for (const { name, field, option } of flags) {
    if (field.completes !== 'files' || UNCLAIMED_FLAGS.includes(name)) continue;
    const files = [values[name]].flat().filter((value) => typeof value === 'string');
    stdin.claim(option.long ?? name, files);
  }
  return stdin;
}

type SharedFlags = typeof NOTE_FLAGS & typeof STRICT_OPTION & typeof REPORT_FLAG;

async function invoke(
  command: Command,
  definition: CommandDefinition,
  flags: Flag[],
  afterDashes: number,
): Promise<void> {
  const values = valuesOf(flags, command.optsWithGlobals());
  const { ignore, verbose = false, strict, report } = values as Checked<SharedFlags>;
  const otherValues = Object.entries(values).flatMap(([name, value]) => (name === 'report' ? [] : value));
  const inputs = [...command.args, ...otherValues].filter((word) => typeof word === 'string');
  const reportFile = report === undefined ? undefined : new ReportFile(report, inputs);
  const printer = new NotePrinter(verbose);
  const reporter = new TerminalReporter(printer);
  const { onNote } = reporter.callbacks;
  const available: object = { ...values, ...reporter.callbacks, wording: FLAG_WORDING };
  const dashesAt = Math.max(0, command.args.length - afterDashes);
  let failure: unknown;
  try {
    await definition.run?.({
      words: command.args.slice(0, dashesAt),
      afterDashes: command.args.slice(dashesAt),
      operands: command.args,
      flags: values as Checked<FlagFields<Fields>>,
      optionsFor: <Options extends Fields>(options: Options) => pickFields(options, available as Given<Options>),
      sink: new NoteSink({ ignore, strict, strictOption: '--strict', onNote }, IGNORE_SOURCES_ON_DISK),
      printer,
      record: (result) => reportFile?.add(result),
      stdin: stdinClaimedBy(flags, values),
      usageError: (problem, meant) => usageError(command, problem, meant),
    });
  } catch (error) {
    failure = asLimitError(error);
    throw error;
  } finally {
    reporter.clearProgress();
    printer.finish();
    reportFile?.write(printer.notes, failure);
  }
}

/** Commander drops a `--`, so `afterDashes` says how many arguments followed it. */
export function attach(command: Command, definition: CommandDefinition, afterDashes: number): void {
  const { summary, usage, examples, aliases = [], completes, subcommands = {} } = definition;
  command.description(summary).aliases(aliases);
  command.configureHelp({ formatHelp: (_, helper) => formatCommandHelp(command, helper, examples) });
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
