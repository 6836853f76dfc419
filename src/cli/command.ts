/** How a command is declared. `run` sees exactly the flags that are declared, with their types. */
import type { NoteSink } from '../diagnostics/sink.js';
import type { StandardInput } from '../files/standard-input.js';
import type { Checked, Completion, Fields, FlagFields, Given } from '../options/field.js';
import { declareFields, presented } from '../options/field.js';
import { IGNORE_OPTION } from '../run/options.js';
import type { KyeditError } from '../support/errors.js';
import type { RunResult } from './report-file.js';
import type { NotePrinter } from './terminal/note-printer.js';

/** One run of a command. */
export interface Invocation<F extends Fields> {
  /** The arguments that are no flags, up to any `--`. */
  words: string[];
  afterDashes: string[];
  /** Both together. */
  operands: string[];
  flags: Checked<FlagFields<F>>;
  /** The flags that a library function has options for, with the callbacks that report to the terminal. */
  optionsFor<Options extends Fields>(options: Options): Given<Options>;
  /** For the notes that arise before a library function is called. */
  sink: NoteSink;
  printer: NotePrinter;
  /** Adds to what `--report` writes. */
  record(result: RunResult): void;
  /** Records which flags read standard input. A command adds its other arguments. */
  stdin: StandardInput;
  /** An error that ends with the command's usage line or, given the words that were `meant`, with that command. */
  usageError(problem: string, meant?: string[]): KyeditError;
}

export interface CommandDefinition<F extends Fields = Fields> {
  summary: string;
  /** What follows the command's name in the help. */
  usage?: string;
  /** The tests run them. */
  examples: readonly string[];
  aliases?: readonly string[];
  /** As commander writes them, such as `<old> <new>`, so that it counts them. Any number, unless given. */
  arguments?: string;
  /** What the shell offers for an argument: these words, or things of this kind. */
  completes?: Completion | readonly string[];
  flags?: F;
  /** The command never warns, and so lacks `--ignore` and `--verbose`. */
  hasNoNotes?: boolean;
  subcommands?: Record<string, CommandDefinition>;
  run?(invocation: Invocation<F>): unknown;
}

export const NOTE_FLAGS = presented(
  declareFields({
    ...IGNORE_OPTION,
    verbose: { type: 'boolean', help: 'print every warning, and why a file was skipped' },
  }),
  { group: 'Warnings:' },
);

export function defineCommand<const F extends Fields>(definition: CommandDefinition<F>): CommandDefinition {
  const flags = definition.run && !definition.hasNoNotes ? { ...definition.flags, ...NOTE_FLAGS } : definition.flags;
  return { ...definition, flags } as unknown as CommandDefinition;
}
