/** The flags and the course that all editing commands share. */
import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import { Editor, type EditorOptions, type TextEdit } from '../edit/editor.js';
import type { Operation } from '../edit/operations/index.js';
import type { AliasMode } from '../edit/cursor/scope.js';
import { KyeditError, type Note } from '../errors.js';
import { encode } from '../files/encoding.js';
import { STDIN, type TextFile } from '../files/read.js';
import { writeFiles } from '../files/write.js';
import { count } from '../messages.js';
import { fromData, Verbatim } from '../yaml/data.js';
import { printJson } from '../yaml/print/flow.js';
import { addTargetOptions, collect, outputOption, selectionOf, type TargetFlags } from './arguments.js';
import { addLiveOption, addPushOptions, type ClusterFlags, type PushFlags } from './cluster-options.js';
import { addSchemaOptions } from './schemas.js';
import { openInputs, readEach } from './inputs.js';
import { setExitCodeOne, print, say, sayNotes } from './terminal/output.js';
import { printDiffs } from './terminal/print-diffs.js';

export interface WriteFlags {
  dryRun?: boolean;
  check?: boolean;
  quiet?: boolean;
  showSecrets?: boolean;
}

export interface EditFlags extends TargetFlags, WriteFlags, ClusterFlags, PushFlags {
  apply?: boolean;
  stdout?: boolean;
  output?: string;
  if?: string[];
  aliases?: AliasMode;
  container?: string;
  force?: boolean;
  base64?: boolean;
}

export interface FileEdit extends TextEdit {
  file: TextFile;
}

export function addWriteOptions(command: Command): Command {
  return command
    .option('--dry-run', 'print the diff and write nothing')
    .option('--check', 'write nothing, and exit 1 if anything would change')
    .option('-q, --quiet', 'print no diff')
    .option('--show-secrets', 'do not hide credentials');
}

export function addEditOptions(command: Command): Command {
  addTargetOptions(command).optionsGroup('Editing:');
  addWriteOptions(command)
    .option('--stdout', 'print the result instead of writing it')
    .addOption(outputOption('report each change as JSON in place of the diff', 'diff', 'json'))
    .option('--if <path=value>', 'edit only if this holds, else exit 1; may repeat', collect)
    .option('-c, --container <name>', 'the container to work on')
    .addOption(
      new Option('--aliases <mode>', 'on a path through an alias, edit the anchor or a copy').choices([
        'follow',
        'detach',
      ]),
    )
    .option('--base64', 'encode what is set; in a path with ::, decode the string and encode it again')
    .option('--force', 'edit a SOPS-encrypted file, breaking its checksum');
  addLiveOption(addSchemaOptions(command)).option(
    '--apply',
    'also apply the edited resources; if the server refuses, no file changes',
  );
  return addPushOptions(command).optionsGroup('Options:');
}

export function editorOptionsOf(flags: EditFlags): EditorOptions {
  const { aliases, container, force, base64 } = flags;
  const report = flags.output === 'json' ? (flags.showSecrets ? 'show-secrets' : 'hide-secrets') : undefined;
  return {
    ...selectionOf(flags),
    if: flags.if,
    aliases,
    container,
    force,
    base64,
    report,
    isForCluster: flags.apply,
    schema: flags.schema !== false,
  };
}

export function saveEdits(edits: readonly FileEdit[], afterwards?: () => Promise<void>): Promise<void> {
  const writes = edits.map(({ file, text }) => ({
    name: file.name,
    before: file.bytes,
    after: () => encode(text, file.encoding),
  }));
  return writeFiles(writes, afterwards);
}

function printResults(edits: readonly FileEdit[]): void {
  if (edits.length === 1) return print(encode(edits[0]!.text, edits[0]!.file.encoding));
  const texts = edits.map(({ text }) => text.replace(/^\ufeff/, '').replace(/(?<=[^\n])$/, '\n'));
  print(texts.map((text, at) => (at === 0 || /^---\s/.test(text) ? text : `---\n${text}`)).join(''));
}

export async function reportEdits(edits: readonly TextEdit[], flags: EditFlags): Promise<void> {
  if (flags.output !== 'json') return flags.quiet ? undefined : printDiffs(edits, flags.showSecrets);
  const changes = edits.flatMap(({ source, changes }) =>
    changes.map(({ resource, path, old, new: fresh }) => ({
      file: source.options.file,
      resource,
      path,
      old: old && new Verbatim(old),
      new: fresh && new Verbatim(fresh),
    })),
  );
  print(`${printJson(fromData(changes))}\n`);
}

/** `ownFiles`, such as the recipe, are not edited just because a folder holds them. */
export async function runEdit(
  names: string[],
  operations: Operation[],
  flags: EditFlags,
  ownFiles: string[] = [],
): Promise<void> {
  if (flags.live !== undefined) return (await import('./pushing.js')).editLive(flags.live, operations, flags);
  const { inputs, catalog } = await openInputs(names, flags);
  const targets = inputs.filter(
    ({ name, origin }) => origin === 'named' || !ownFiles.some((own) => resolve(own) === resolve(name)),
  );
  const isPreview = flags.dryRun || flags.check;
  const printsResult = flags.stdout || (names.includes(STDIN) && !isPreview);
  if (names.includes(STDIN) && targets.length > 1 && !flags.stdout && !isPreview) {
    throw new KyeditError('USAGE', 'standard input cannot be edited together with files, unless with --stdout');
  }
  const editor = new Editor(operations, editorOptionsOf(flags), catalog);
  if (!editor.isSelective && targets.some((target) => target.origin === 'folder')) {
    throw new KyeditError('USAGE', 'a folder needs a selection: pass -s, -l or -n, or --all for every document');
  }

  const edits: FileEdit[] = [];
  const notes: Note[] = [];
  let encrypted = 0;
  const skipped = await readEach(targets, flags, {
    rulesOut: (text) => editor.rulesOut(text),
    read(file, options, origin) {
      const edit = editor.edit(file.text, options);
      if (origin !== 'named' && edit.isEncrypted && !flags.force) {
        notes.push({ level: 'note', message: 'skipped: this is encrypted with SOPS', file: file.name });
        encrypted++;
      }
      for (const note of edit.notes) notes.push(note);
      if (edit.splices.length > 0 || edit.editedResources || printsResult) edits.push(Object.assign(edit, { file }));
    },
  });
  notes.push(...editor.finish(names.length === 1 && names[0] !== STDIN ? names[0] : undefined));

  const changed = edits.filter((edit) => edit.splices.length > 0);
  const save = (push?: () => Promise<void>): Promise<void> => saveEdits(isPreview || printsResult ? [] : changed, push);
  await (flags.apply ? (await import('./pushing.js')).applyEdits(edits, flags, save) : save());
  if (printsResult) printResults(edits);
  else await reportEdits(changed, flags);
  sayNotes(notes);
  if (flags.check && changed.length > 0) setExitCodeOne();
  if (targets.some((target) => target.origin !== 'named')) {
    const documents = count(
      changed.reduce((sum, edit) => sum + edit.documents.size, 0),
      'document',
    );
    const verb = isPreview || printsResult ? 'would change' : 'changed';
    say(`${changed.length} of ${count(targets.length, 'file')} ${verb} (${documents}), ${skipped + encrypted} skipped`);
  }
}
