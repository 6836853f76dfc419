/** The objects that `applyFiles` and `diffFiles` are about. */
import { isApiObject, manifestOf, type Manifest } from '../../cluster/api/objects.js';
import { noteFor } from '../../diagnostics/note.js';
import { Bookmark } from '../../edit/select/bookmark.js';
import { candidatesIn } from '../../edit/select/candidates.js';
import { mayHoldAny } from '../../edit/select/required-words.js';
import { Selector, type Selection } from '../../edit/select/selection.js';
import type { RepositoryFile } from '../../repository/file.js';
import { requireAsWritten, whyNotAsWritten } from '../../run/as-written.js';
import { catalogFor } from '../../run/catalog.js';
import { warnOfIgnored } from '../../run/ignored-manifests.js';
import { openInputs, readEach, requireNoTargets, type InputOptions, type Targets } from '../../run/inputs.js';
import type { Catalog } from '../../schema/catalog.js';
import { A_RESOURCE, type Resource } from '../../schema/resource.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { nearest } from '../../support/messages.js';
import { entriesAt, isAbsent, keyText } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';

type Options = InputOptions & Selection;

/** Here the namespace is where objects go, and selects nothing. */
function selectorFor(options: Options, catalog: Catalog): Selector {
  return new Selector({ ...options, namespace: undefined, all: true }, catalog);
}

function selectedIn(source: Source, selector: Selector): Bookmark[] {
  const selected: Bookmark[] = [];
  for (const document of source.documents()) {
    if (isAbsent(document.root)) continue;
    for (const resource of candidatesIn(document, [selector])) selected.push(new Bookmark(resource));
  }
  return selected;
}

/** A resource with a typo in `apiVersion` or `kind` looks like any other YAML, and would be skipped. */
function refuseIfMistyped(resource: Resource): void {
  const { apiVersion, kind, name, document, entry } = resource;
  if (apiVersion !== undefined && kind !== undefined) return;
  const keys = entriesAt(entry.value).flatMap((member) => keyText(member) ?? []);
  const typoErrorFor = (key: string): string | undefined =>
    nearest(
      key,
      keys.filter((other) => other !== key),
    );
  const hasType =
    apiVersion !== undefined || kind !== undefined || (typoErrorFor('apiVersion') && typoErrorFor('kind'));
  const missing = apiVersion === undefined ? 'apiVersion' : 'kind';
  const typo = typoErrorFor(missing);
  if (!hasType || (name === undefined && !(typo && keys.includes('metadata')))) return;
  const hint = typo === undefined ? '' : `; is ${typo} a typo for it?`;
  throw document.error('WRONG_KIND', `this looks like a Kubernetes object, but has no ${missing}${hint}`, entry);
}

/** Whether a resource that a folder or glob brought in is meant for a server. */
function isWholeObject(resource: Resource, about: RepositoryFile): boolean {
  const role = about.roleOf(resource);
  if (role === 'kustomization' || role === 'kubeconfig') return false;
  if (whyNotAsWritten(about, resource)?.type === 'patch' || about.isData()) return false;
  if (role !== 'template' && role !== 'encrypted') refuseIfMistyped(resource);
  return isApiObject(resource);
}

async function manifestsInFiles(targets: Targets, options: Options): Promise<Manifest[]> {
  const ignored: string[] = [];
  const { inputs, catalog } = await openInputs(targets, { ...options, onIgnored: (name) => ignored.push(name) });
  const selector = selectorFor(options, catalog);
  const manifests: Manifest[][] = [];
  const notes: Note[] = warnOfIgnored(
    ignored,
    inputs.map(({ name }) => name),
    options.wording,
  );
  readEach(inputs, options, {
    mayConcern: (text) => !selector.rulesOut(text) && mayHoldAny(text, A_RESOURCE),
    read(file, { about, origin }) {
      const selected = selectedIn(new Source(file.text, about.sourceOptions), selector);
      const found = selected.flatMap((bookmark) => {
        const resource = bookmark.open();
        if (origin !== 'named' && !isWholeObject(resource, about)) return [];
        if (isApiObject(resource)) notes.push(...requireAsWritten(about, resource, options.wording));
        else if (about.roleOf(resource) !== 'template') refuseIfMistyped(resource);
        return manifestOf(resource);
      });
      if (found.length < selected.length)
        notes.push(noteFor('skipped-file', 'skipped what is not a whole Kubernetes object', { file: file.name }));
      manifests.push(found);
    },
  });
  for (const note of [...notes, ...selector.checkExclusions()]) options.onNote(note);
  return manifests.flat();
}

async function manifestsBuiltOf(folder: string, targets: Targets, options: Options): Promise<Manifest[]> {
  requireNoTargets(targets, options);
  const { kustomizeBuild } = await import('./kustomize-build.js');
  const text = await kustomizeBuild(folder, options);
  const selector = selectorFor(options, await catalogFor(options, [text]));
  // A line of the build is of no use to the reader, who never sees it.
  const selected = selectedIn(new Source(text, { file: folder, template: false }), selector);
  selector.checkExclusions().forEach(options.onNote);
  return selected.map((bookmark) => ({
    ...manifestOf(bookmark.open()),
    location: { file: folder },
  }));
}

export async function readManifests(targets: Targets, options: Options): Promise<Manifest[]> {
  const { kustomize } = options;
  const manifests = await (kustomize === undefined
    ? manifestsInFiles(targets, options)
    : manifestsBuiltOf(kustomize, targets, options));
  if (manifests.length === 0) {
    throw new KyeditError('NO_DOCUMENT', 'there is no Kubernetes object among the selected documents');
  }
  return manifests;
}
