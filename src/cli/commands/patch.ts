import { patch } from '../../edit/operations/patch.js';
import { requireUtf8 } from '../../edit/recipe/stray-bytes.js';
import { displayName, readTextFile } from '../../files/read.js';
import { requireJsonForm, requireNoActionLines, Verbatim } from '../../yaml/data.js';
import { isAbsent } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';
import { targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { flagsOfVerb } from '../editing/flags.js';
import { runEdit } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';

/** Each document of the file is a patch. */
function patchesIn(name: string): Verbatim[] {
  const documents = [...new Source(readTextFile(name).text, { file: displayName(name) }).documents()];
  for (const document of documents) requireJsonForm(requireNoActionLines(requireUtf8(document)), document.root);
  return documents.filter(({ root }) => !isAbsent(root)).map(({ root }) => new Verbatim(root));
}

export const command = defineCommand({
  ...describeVerb(patch),
  usage: 'TARGET... -p TEXT|--patch-file FILE [options]',
  flags: {
    ...flagsOfVerb(patch),
    patch: { ...patch.fields.patch, required: false },
    patchFile: { type: 'text', placeholder: 'file', completes: 'files', help: 'a file of patches' },
  },
  run(invocation) {
    const targets = targetsOf(invocation);
    const { patch: text, patchFile } = invocation.flags;
    if (text !== undefined && patchFile !== undefined)
      throw invocation.usageError('--patch cannot be used with --patch-file');
    const patches = patchFile === undefined ? [text ?? []].flat() : patchesIn(patchFile);
    if (patches.length === 0) throw invocation.usageError('there is no patch');
    const fields = invocation.optionsFor(patch.fields);
    return runEdit(
      invocation,
      targets,
      patches.map((one) => ({ op: 'patch', ...fields, patch: one })),
    );
  },
});
