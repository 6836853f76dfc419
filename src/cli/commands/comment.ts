import type { Command } from 'commander';
import { Lookup } from '../../edit/query.js';
import { lineOwner, readComment } from '../../yaml/comments.js';
import { splitArguments, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';
import { setExitCodeOne, printLines, say } from '../terminal/output.js';
import { queryFiles } from '../querying.js';

interface Flags extends EditFlags {
  above?: boolean;
  remove?: boolean;
}

async function printComments(targets: string[], path: string, flags: Flags): Promise<void> {
  const lookup = new Lookup(path);
  const comments = await queryFiles(
    targets,
    flags,
    (root) =>
      lookup.in(root).flatMap(({ entry, scope: { draft } }) => {
        const owner = flags.above ? lineOwner(draft.document, entry!) : entry!;
        return readComment(draft.document, owner, flags.above ? 'aboveComment' : 'lineComment') ?? [];
      }),
    [lookup.firstKey],
  );
  printLines(comments);
  if (!lookup.isFound) say(lookup.absence.message);
  if (comments.length === 0) setExitCodeOne();
}

export function define(command: Command): void {
  command
    .description('Read, set or remove the comment on a key or item')
    .usage('TARGET... PATH [TEXT] [options]')
    .option('--above', 'the comment lines above, not the comment at the end of the line')
    .option('--remove', 'remove the comment');
  addEditOptions(command).action((_: string[], flags: Flags) => {
    // A text may well end in ".yaml", so after the path all is an operand.
    const { targets, operands } = splitArguments(command, { least: 1, most: 2, targetsComeFirst: true });
    const [path, text] = operands as [string, string?];
    if (text === undefined && !flags.remove) return printComments(targets, path, flags);
    return runEdit(targets, [{ op: 'comment', path, text, above: flags.above, remove: flags.remove }], flags);
  });
  withExamples(
    command,
    'kyedit comment job.yaml spec.backoffLimit',
    "kyedit comment job.yaml spec.backoffLimit 'one retry is enough'",
    "kyedit comment job.yaml spec.template 'Runs as the app user.' --above",
  );
}
