/** The two ways in which an editing command reaches a cluster: `--apply` and `--live`. */
import { Batch, type Applied } from '../cluster/apply.js';
import { LiveObject } from '../cluster/live.js';
import { manifestOf, type Manifest } from '../cluster/objects.js';
import { Editor, type TextEdit } from '../edit/editor.js';
import type { Operation } from '../edit/operations/index.js';
import { KyeditError } from '../errors.js';
import { resourcesOf } from '../schema/resource.js';
import { Source } from '../yaml/source.js';
import { announce, inCluster } from './cluster-options.js';
import { editorOptionsOf, reportEdits, type EditFlags } from './editing.js';
import { setExitCodeOne, print, say, sayNotes } from './terminal/output.js';
import { catalogFor } from './schemas.js';

export function describeApplied({ manifest, outcome, unchecked }: Applied, dryRun: boolean | undefined): string {
  const remark = unchecked ? ` (dry run; not checked, as ${unchecked})` : dryRun ? ' (server dry run)' : '';
  return `${manifest.label} ${outcome}${remark}`;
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
export async function applyEdits(
  edits: readonly TextEdit[],
  flags: EditFlags,
  save: (push: () => Promise<void>) => Promise<void>,
): Promise<void> {
  const manifests = edits.flatMap(editedManifests);
  const { forceConflicts, replace } = flags;
  await inCluster(flags, async (client) => {
    announce(client);
    const batch = new Batch(client, manifests);
    const isPreview = flags.dryRun || flags.check;
    for (const manifest of batch.manifests) {
      const tried = await batch.apply(manifest, { forceConflicts, replace, dryRun: true });
      if (isPreview) say(describeApplied(tried, true));
    }
    if (isPreview) return;
    await save(async () => {
      for (const manifest of batch.manifests)
        say(describeApplied(await batch.apply(manifest, { forceConflicts, replace }), false));
    });
  });
}

export async function editLive(reference: string, operations: Operation[], flags: EditFlags): Promise<void> {
  if (flags.apply)
    throw new KyeditError('USAGE', '--live writes to the cluster already, so it does not go with --apply');
  const editor = new Editor(operations, { ...editorOptionsOf(flags), namespace: undefined }, await catalogFor(flags));
  await inCluster(flags, async (client) => {
    if (!flags.stdout) announce(client);
    const live = await LiveObject.locate(client, reference);
    const edit = (text: string): TextEdit => {
      const result = editor.edit(text, { file: live.name, format: 'yaml', template: false });
      result.notes.push(...editor.finish(live.name));
      return result;
    };
    const result = flags.stdout
      ? edit(await live.fetch())
      : await live.update(edit, Boolean(flags.dryRun || flags.check));
    if (flags.stdout) print(result.text);
    else await reportEdits([result], flags);
    sayNotes(result.notes);
    if (flags.check && result.splices.length > 0) setExitCodeOne();
  });
}
