import { isApiObject, manifestOf, type Manifest } from '../cluster/objects.js';
import { A_RESOURCE } from '../edit/operations/definition.js';
import { candidatesIn } from '../edit/select/candidates.js';
import { mayHoldAny, Selector, type Selection } from '../edit/select/selection.js';
import { KyeditError, type Note } from '../errors.js';
import { isAbsent } from '../yaml/lookup.js';
import { Source } from '../yaml/source.js';
import { openInputs, readEach, type InputOptions, type Targets } from './inputs.js';

/** The objects that `applyFiles` and `diffFiles` are about. Their namespace is where objects go, and selects nothing. */
export async function readManifests(targets: Targets, options: InputOptions & Selection): Promise<Manifest[]> {
  const { inputs, catalog } = await openInputs(targets, options);
  const selector = new Selector({ ...options, namespace: undefined, all: true }, catalog);
  const manifests: Manifest[][] = [];
  const notes: Note[] = [];
  readEach(inputs, options, {
    mayConcern: (text) => !selector.rulesOut(text) && mayHoldAny(text, A_RESOURCE),
    read(file, { about, origin }) {
      const documents = [...new Source(file.text, about.sourceOptions).documents()].filter(
        ({ root }) => !isAbsent(root),
      );
      const resources = documents.flatMap((document) => [...candidatesIn(document, [selector])]);
      // Applying a patch would remove all that it leaves out.
      const wanted =
        origin === 'named'
          ? resources
          : resources.filter((resource) => isApiObject(resource) && about.roleOf(resource) !== 'patch');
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
