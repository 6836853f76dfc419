/** Applies what an edit of files concerned. */
import { Batch } from '../cluster/apply.js';
import { manifestOf, type Manifest } from '../cluster/objects.js';
import type { TextEdit } from '../edit/text-edit.js';
import { resourcesOf } from '../schema/resource.js';
import { Source } from '../yaml/source.js';
import { resultOf, type ApplyResult } from './apply.js';
import { announce, inCluster, type ConnectionOptions } from './connection.js';

interface PushOptions extends ConnectionOptions {
  dryRun?: boolean;
  forceConflicts?: boolean;
  replace?: boolean;
  onApplied?(result: ApplyResult): void;
}

/** The resources that took the edit, changed or not, as they are afterwards. */
function editedManifests({ source, text, editedResources }: TextEdit): Manifest[] {
  const result = new Source(text, source.options);
  return [...(editedResources ?? [])].flatMap(([index, items]) =>
    resourcesOf(result.read(index))
      .filter((_, at) => items.has(undefined) || items.has(at))
      .map(manifestOf),
  );
}

/** A dry run of everything, then `save`, which is handed the push and undoes its writes if that fails. */
export async function pushEdits(
  edits: readonly TextEdit[],
  options: PushOptions,
  save: (push: () => Promise<void>) => Promise<void>,
): Promise<void> {
  const manifests = edits.flatMap(editedManifests);
  const { forceConflicts, replace, dryRun, onApplied } = options;
  await inCluster(options, async (client) => {
    announce(client, options);
    const batch = new Batch(client, manifests);
    for (const manifest of batch.manifests) {
      const tried = await batch.apply(manifest, { forceConflicts, replace, dryRun: true });
      if (dryRun) onApplied?.(resultOf(tried, true));
    }
    if (dryRun) return;
    await save(async () => {
      for (const manifest of batch.manifests) {
        const applied = await batch.apply(manifest, { forceConflicts, replace });
        onApplied?.(resultOf(applied, false));
      }
    });
  });
}
