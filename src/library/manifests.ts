import { isApiObject, manifestOf, type Manifest } from '../cluster/objects.js';
import { candidatesIn } from '../edit/select/candidates.js';
import { Selector, type Selection } from '../edit/select/selection.js';
import { KyeditError, type Note } from '../errors.js';
import { findPatches } from '../repository/kustomize-patches.js';
import { isAbsent } from '../yaml/lookup.js';
import { Source } from '../yaml/source.js';
import { openInputs, readEach, type InputOptions, type Targets } from './inputs.js';

/** The objects that `applyFiles` and `diffFiles` are about. Their namespace is where objects go, and selects nothing. */
export async function readManifests(targets: Targets, options: InputOptions & Selection): Promise<Manifest[]> {
  const { inputs, catalog } = await openInputs(targets, options);
  const selector = new Selector({ ...options, namespace: undefined, all: true }, catalog);
  const patches = findPatches(inputs.flatMap(({ name, origin }) => (origin === 'named' ? [] : name)));
  const manifests: Manifest[][] = [];
  const notes: Note[] = [];
  readEach(inputs, options, {
    rulesOut: (text) => selector.rulesOut(text),
    read(file, sourceOptions, origin) {
      const documents = [...new Source(file.text, sourceOptions).documents()].filter(({ root }) => !isAbsent(root));
      const resources = documents.flatMap((document) => [...candidatesIn(document, [selector])]);
      // Applying a patch would remove all that it leaves out.
      const wanted = origin === 'named' ? resources : patches.has(file.name) ? [] : resources.filter(isApiObject);
      if (wanted.length < resources.length) {
        notes.push({ level: 'note', message: 'skipped what is not a whole Kubernetes object', file: file.name });
      }
      manifests.push(wanted.map(manifestOf));
    },
  });
  for (const note of notes) options.onNote(note);
  if (manifests.every((found) => found.length === 0)) {
    throw new KyeditError('NO_DOCUMENT', 'there is no Kubernetes object among the selected documents');
  }
  return manifests.flat();
}
