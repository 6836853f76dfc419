/** Hands an edit to the library, and prints what came of it. */
import { FLAG_WORDING, RECIPE_WORDING } from '../../edit/flag-wording.js';
import type { Operation } from '../../edit/operations/index.js';
import { encode, type Encoding } from '../../files/encoding.js';
import { STDIN } from '../../files/read.js';
import type { ApplyResult } from '../../library/cluster/apply.js';
import {
  EDIT_FILES_OPTIONS,
  editFiles,
  type EditFilesOptions,
  type EditFilesReport,
} from '../../library/edit/edit-files.js';
import type { Wording } from '../../options/wording.js';
import type { FilesReport } from '../../run/report.js';
import { unusedOptionWarnings, PUSH_NAMES } from '../../run/unused-options.js';
import { KyeditError } from '../../support/errors.js';
import { count } from '../../support/messages.js';
import type { Invocation } from '../command.js';
import { describeApplied } from '../terminal/describe-applied.js';
import type { NotePrinter } from '../terminal/note-printer.js';
import { print, printPieces, say, setExitCodeOne } from '../terminal/output.js';
import { printDiffs } from '../terminal/print-diffs.js';
import { EDIT_FLAGS } from './flags.js';

type EditInvocation = Invocation<typeof EDIT_FLAGS>;

/** The flags that say what is done with the result of an edit. */
interface Reporting extends Pick<EditInvocation, 'printer' | 'record'> {
  flags: Pick<EditInvocation['flags'], 'dryRun' | 'check' | 'quiet' | 'stdout' | 'output'>;
}

/** One file is printed in its own encoding; several make one stream. */
function printResults(files: readonly { text: string; encoding?: Encoding }[]): void {
  const [only, second] = files;
  if (only && !second) return print(encode(only.text, only.encoding));
  const texts = files.map(({ text }) => text.replace(/^\ufeff/, '').replace(/(?<=[^\n])$/, '\n'));
  print(texts.map((text, at) => (at === 0 || /^---\s/.test(text) ? text : `---\n${text}`)).join(''));
}

function printChanges(report: FilesReport): void {
  printPieces(report.changesAsJsonPieces());
  print('\n');
}

export async function printReport(
  report: FilesReport,
  { flags, record }: Reporting,
  printsResult: boolean,
): Promise<void> {
  record({ edit: report });
  if (printsResult) printResults(report.files.filter(({ fileChange }) => fileChange !== 'deleted'));
  else if (flags.output === 'json') printChanges(report);
  else if (!flags.quiet) await printDiffs(report.files);
  if (flags.check && report.files.some(({ isChanged }) => isChanged)) setExitCodeOne();
}

export function closingLine({ counts }: EditFilesReport, isWritten: boolean, printer: NotePrinter): string {
  const files = `${counts.changedFiles} of ${count(counts.files, 'file')}`;
  const deleted = counts.deletedFiles === 0 ? '' : `${counts.deletedFiles} of them deleted, `;
  const patches =
    counts.patches === 0
      ? ''
      : `; nothing was created in ${count(counts.patches, 'kustomize patch', 'kustomize patches')}`;
  return `${files} ${isWritten ? 'changed' : 'would change'} (${count(counts.changedDocuments, 'document')}), ${deleted}${printer.describeSkipped(counts.skipped)}${patches}`;
}

async function runOnLiveObject(
  invocation: EditInvocation,
  reference: string,
  operations: Operation[],
  wording: Wording,
): Promise<void> {
  const { dryRun, check, stdout = false, apply } = invocation.flags;
  if (apply) throw new KyeditError('USAGE', '--live writes to the cluster already, so it does not go with --apply');
  const { EDIT_LIVE_OPTIONS, editLive } = await import('../../library/cluster/edit-live.js');
  await invocation.printer.withNotesLast(async () => {
    const options = {
      ...invocation.optionsFor(EDIT_LIVE_OPTIONS),
      dryRun: dryRun || check,
      inPlace: !stdout,
      wording,
    };
    await printReport(await editLive(reference, operations, options), invocation, stdout);
  });
}

/** The flags that the library never sees. The library warns of its own unused options. */
function warnOfUnusedFlags({ flags, sink }: EditInvocation): void {
  const given = { ...flags, output: flags.output === 'json' || undefined, wording: FLAG_WORDING };
  const notes = [
    ...(flags.stdout ? unusedOptionWarnings(given, ['output'], 'with --stdout') : []),
    ...(flags.live === undefined
      ? []
      : unusedOptionWarnings(given, ['forceConflicts', 'replace', 'exclude', 'skipInvalid', 'create'], 'with --live')),
  ];
  sink.reportOrRefuse(notes);
}

/** For a verb that only reads when it is given nothing to change, perhaps because a shell variable was empty. */
export function warnOfEditFlags({ flags, sink }: EditInvocation): void {
  const names = ['apply', 'check', 'dryRun', 'stdout', 'if', 'aliases', 'force', 'create', ...PUSH_NAMES];
  const notes = unusedOptionWarnings(
    { ...flags, wording: FLAG_WORDING },
    names,
    'here: with nothing to change, this only reads',
  );
  for (const note of notes) sink.report(note);
}

/** `recipes` are the files that the operations came from, if they did. */
export async function runEdit(
  invocation: EditInvocation,
  targets: string[],
  operations: Operation[],
  recipes?: string[],
): Promise<void> {
  const { flags } = invocation;
  const wording = recipes ? RECIPE_WORDING : FLAG_WORDING;
  warnOfUnusedFlags(invocation);
  if (flags.live !== undefined) return runOnLiveObject(invocation, flags.live, operations, wording);
  const applied: ApplyResult[] = [];
  if (flags.apply) invocation.record({ applied });
  return runOnFiles(invocation, targets, (run) =>
    editFiles(targets, operations, {
      ...invocation.optionsFor(EDIT_FILES_OPTIONS),
      ...run,
      listChanges: flags.output === 'json' || flags.report !== undefined,
      skipUnlessNamed: recipes,
      onApplied(result) {
        applied.push(result);
        say(describeApplied(result));
      },
      wording,
    }),
  );
}

/** Calls `edit` with the options that the flags come to, and prints its report. */
export async function runOnFiles(
  invocation: Reporting,
  targets: string[],
  edit: (run: Pick<EditFilesOptions, 'dryRun' | 'inPlace'>) => Promise<EditFilesReport>,
): Promise<void> {
  const { flags } = invocation;
  const isPreview = Boolean(flags.dryRun || flags.check);
  const printsResult = flags.stdout || (targets.includes(STDIN) && !isPreview);
  const report = await invocation.printer.withNotesLast(async () => {
    const edited = await edit({ dryRun: flags.dryRun || flags.check, inPlace: !flags.stdout });
    await printReport(edited, invocation, printsResult);
    return edited;
  });
  if (report.notes.some(({ code }) => code === 'NEEDS_PERSON')) setExitCodeOne();
  if (report.counts.searched) say(closingLine(report, !isPreview && !printsResult, invocation.printer));
}
