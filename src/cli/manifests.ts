import { candidatesIn } from '../edit/select/candidates.js';
import { Selector } from '../edit/select/selection.js';
import { isApiObject, manifestOf, type Manifest } from '../cluster/objects.js';
import { KyeditError, type Note } from '../errors.js';
import { isAbsent } from '../yaml/lookup.js';
import { Source } from '../yaml/source.js';
import { selectionOf, type TargetFlags } from './arguments.js';
import { openInputs, readEach } from './inputs.js';
import { findPatches } from '../repository/kustomize-patches.js';
import { sayNotes } from './terminal/output.js';

/** What `apply` and `diff` are about. Here `-n` is where objects go, so it selects nothing. */
export async function readManifests(names: string[], flags: TargetFlags): Promise<Manifest[]> {
  const { inputs, catalog } = await openInputs(names, flags);
  const selector = new Selector({ ...selectionOf(flags), namespace: undefined, all: true }, catalog);
  const patches = findPatches(inputs.flatMap(({ name, origin }) => (origin === 'named' ? [] : name)));
  const manifests: Manifest[][] = [];
  const notes: Note[] = [];
  await readEach(inputs, flags, {
    rulesOut: (text) => selector.rulesOut(text),
    read(file, options, origin) {
      const documents = [...new Source(file.text, options).documents()].filter(({ root }) => !isAbsent(root));
      const resources = documents.flatMap((document) => [...candidatesIn(document, [selector])]);
      // Applying a patch would remove all that it leaves out.
      const wanted = origin === 'named' ? resources : patches.has(file.name) ? [] : resources.filter(isApiObject);
      if (wanted.length < resources.length)
        notes.push({ level: 'note', message: 'skipped what is not a whole Kubernetes object', file: file.name });
      manifests.push(wanted.map(manifestOf));
    },
  });
  sayNotes(notes);
  if (manifests.flat().length === 0)
    throw new KyeditError('NO_DOCUMENT', 'there is no Kubernetes object among the selected documents');
  return manifests.flat();
}
