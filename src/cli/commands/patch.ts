import { Option, type Command } from 'commander';
import { PATCH_TYPES, type PatchOperation } from '../../edit/operations/patch.js';
import { displayName, readTextFile } from '../../files/read.js';
import { requireJsonForm, Verbatim } from '../../yaml/data.js';
import { isAbsent } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';
import { targetsOf, usageError, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';

interface Flags extends EditFlags {
  patch?: string;
  patchFile?: string;
  type: PatchOperation['type'];
}

/** Each document of the file is a patch. */
function patchesIn(name: string): Verbatim[] {
  const documents = [...new Source(readTextFile(name).text, { file: displayName(name) }).documents()];
  for (const document of documents) requireJsonForm(document, document.root);
  return documents.filter(({ root }) => !isAbsent(root)).map(({ root }) => new Verbatim(root));
}

export function define(command: Command): void {
  command
    .description('Apply a strategic merge, merge or JSON patch in place')
    .usage('TARGET... -p TEXT|--patch-file FILE [options]')
    .addOption(new Option('-p, --patch <text>', 'the patch, as YAML or JSON').conflicts('patchFile'))
    .option('--patch-file <file>', 'a file of patches')
    .addOption(new Option('--type <type>', 'the kind of patch').choices(PATCH_TYPES).default('strategic'));
  addEditOptions(command).action((_: string[], flags: Flags) => {
    const targets = targetsOf(command);
    const patches = flags.patchFile === undefined ? [flags.patch ?? []].flat() : patchesIn(flags.patchFile);
    if (patches.length === 0) throw usageError(command, 'there is no patch');
    return runEdit(
      targets,
      patches.map((patch) => ({ op: 'patch', patch, type: flags.type })),
      flags,
    );
  });
  withExamples(
    command,
    "kyedit patch job.yaml -p '{spec: {template: {spec: {containers: [{name: app, tty: true}]}}}}'",
    `kyedit patch job.yaml --type json -p '[{"op": "remove", "path": "/spec/backoffLimit"}]'`,
  );
}
