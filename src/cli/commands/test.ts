import type { Command } from 'commander';
import { openDocument } from '../../edit/recipe/imports.js';
import { readTable, type Case } from '../../edit/recipe/table.js';
import { KyeditError, withLocation } from '../../errors.js';
import { findTargets } from '../../files/targets.js';
import { collect, withExamples } from '../arguments.js';
import { wholeTextEdit } from '../../diff/unified.js';
import { openFile } from '../../files/open-file.js';
import { setExitCodeOne, printLines } from '../terminal/output.js';
import { printDiffs } from '../terminal/print-diffs.js';
import { addSchemaOption, catalogFor } from '../schemas.js';

interface Flags {
  exclude?: string[];
  schema?: string[];
  showSecrets?: boolean;
}

/** Recipes and manifests share folders with tables. A broken table still looks like one, and so is reported. */
const LOOKS_LIKE_TABLE = /^\ufeff?(?:\s*(?:#.*|---.*)\n)*\s*[-[][^]*\b(?:expected|error)["']?\s*:/;

async function run(names: string[], flags: Flags): Promise<void> {
  const catalog = await catalogFor(flags);
  const cases: Case[] = (await findTargets(names, flags.exclude))
    .filter(({ name, origin }) => origin === 'named' || LOOKS_LIKE_TABLE.test(openFile(name).text))
    .flatMap(({ name }) => readTable(openDocument(name, openFile), openFile, catalog));
  if (cases.length === 0) throw new KyeditError('NO_DOCUMENT', `there is no test in ${names.join(', ')}`);
  let failed = 0;
  for (const { description, location, run: runCase } of cases) {
    const failure = runCase();
    printLines(
      failure ? [`FAIL ${description}`, `     ${withLocation(location, failure.message)}`] : [`ok   ${description}`],
    );
    if (failure?.texts)
      await printDiffs([wholeTextEdit('expected', failure.texts.expected, failure.texts.actual)], flags.showSecrets);
    if (failure) failed++;
  }
  printLines([`${cases.length - failed} passed, ${failed} failed`]);
  if (failed > 0) setExitCodeOne();
}

export function define(command: Command): void {
  command
    .description('Run tables of inputs, edits and expected results')
    .argument('<files-or-folders...>')
    .option('--exclude <glob>', 'leave out these files or folders; may repeat', collect)
    .option('--show-secrets', 'do not hide credentials in diffs');
  withExamples(addSchemaOption(command).action(run), 'kyedit test recipe.test.yaml');
}
