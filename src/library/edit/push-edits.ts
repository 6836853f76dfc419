/** Applies what an edit of files concerned. */
import { isApiObject, manifestOf, type Manifest } from '../../cluster/api/objects.js';
import { Batch } from '../../cluster/apply/apply.js';
import { requireOneFormEach } from '../../cluster/apply/duplicates.js';
import { Bookmark } from '../../edit/select/bookmark.js';
import type { Wording } from '../../options/wording.js';
import { requireAsWritten } from '../../run/as-written.js';
import { announce, inCluster, type ConnectionOptions } from '../../run/connection.js';
import type { RepositoryEdit } from '../../run/save.js';
import { transientResourcesOf, type Resource } from '../../schema/resource.js';
import type { Note } from '../../support/errors.js';
import { Source } from '../../yaml/source.js';
import { resultOf, type ApplyResult } from '../cluster/apply.js';

interface PushOptions extends ConnectionOptions {
  dryRun?: boolean;
  forceConflicts?: boolean;
  fieldManager?: string;
  replace?: boolean;
  strict?: boolean;
  onApplied?(result: ApplyResult): void;
}

const idOf = ({ apiVersion, kind, name, namespace }: Resource): string =>
  JSON.stringify([apiVersion, kind, name, namespace]);

/** The resources that took the edit, changed or not, as they are afterwards and as they were. */
function editedManifests(
  { source, text, editedResources, about }: RepositoryEdit,
  wording: Wording,
  notes: Note[],
): Manifest[] {
  const result = new Source(text, source.options);
  // The edit has changed the trees of `source`.
  const original = new Source(source.text, source.options);
  return [...(editedResources ?? [])].flatMap(([index, items]) => {
    const earlier = new Map<string, Bookmark>();
    for (const old of transientResourcesOf(original.read(index)))
      if (!earlier.has(idOf(old))) earlier.set(idOf(old), new Bookmark(old));
    const manifests: Manifest[] = [];
    let position = 0;
    for (const resource of transientResourcesOf(result.read(index))) {
      if (!items.has(position++) && !items.has(undefined)) continue;
      if (isApiObject(resource)) notes.push(...requireAsWritten(about, resource, wording));
      manifests.push({ ...manifestOf(resource), earlier: earlier.get(idOf(resource)) });
    }
    return manifests;
  });
}

/** A dry run of everything, then `save`, which is handed the push and undoes its writes if that fails. */
export async function pushEdits(
  edits: readonly RepositoryEdit[],
  options: PushOptions,
  save: (push: () => Promise<void>) => Promise<void>,
): Promise<void> {
  const notes: Note[] = [];
  const manifests = edits.flatMap((edit) => editedManifests(edit, options.wording, notes));
  const { forceConflicts, fieldManager, replace, dryRun, onApplied } = options;
  await inCluster(options, async (client) => {
    announce(client, options);
    requireOneFormEach(manifests, client.namespace);
    const batch = new Batch(client, manifests);
    for (const manifest of batch.manifests) {
      const tried = await batch.apply(manifest, { forceConflicts, fieldManager, replace, dryRun: true });
      notes.push(...tried.notes, ...tried.ownerNotes);
      if (dryRun) onApplied?.(resultOf(tried, true));
    }
    options.sink.refuseIfStrict(notes);
    for (const note of notes) options.onNote(note);
    if (dryRun) return;
    await save(async () => {
      for (const manifest of batch.manifests) {
        const applied = await batch.apply(manifest, { forceConflicts, fieldManager, replace });
        onApplied?.(resultOf(applied, false));
      }
    });
  });
}
