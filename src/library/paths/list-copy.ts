/** Lists a copy where its original is listed. */
import { dirname, relative, sep } from 'node:path';
import { noteFor } from '../../diagnostics/note.js';
import { displayPath } from '../../files/paths.js';
import { readTextFile } from '../../files/read.js';
import { foldersUpFrom, isWithin } from '../../files/search.js';
import { describeDeclaration } from '../../kustomize/gitops/declaration.js';
import { writtenInputsOf } from '../../kustomize/settings/inputs.js';
import { locationOfOrigin } from '../../kustomize/tree/origin.js';
import type { FileEdit } from '../../run/save.js';
import { isError, KyeditError, type Note } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { Listing } from '../add/listing.js';
import { reportMode } from '../edit/edit.js';
import type { RelocatedBuilds } from './same-builds.js';
import type { ScalarEditOptions } from './scalar-edits.js';

/** `prod/web`, copied from `staging/web`, is listed in `prod` and not in `staging`. */
function listingFolderFor(folder: string, { relocation: { from, to }, after }: RelocatedBuilds): string {
  if (!isWithin(folder, from) || isWithin(folder, to)) return folder;
  const counterpart = foldersUpFrom(dirname(to))[relative(folder, from).split(sep).length - 1];
  return counterpart !== undefined && after.graph.kustomizations.has(counterpart) ? counterpart : folder;
}

/** The edits of the kustomizations, by their paths. `builds.after` has the copy. `hint` says how to avoid a collision. */
export function listCopy(builds: RelocatedBuilds, options: ScalarEditOptions, hint: string): Map<string, FileEdit> {
  const { relocation, before, after } = builds;
  const entries = [...before.graph.kustomizations.values()]
    .filter(({ folder }) => !relocation.includes(folder))
    .flatMap((kustomization) =>
      writtenInputsOf(kustomization)
        .filter(({ role, path }) => (role === 'resource' || role === 'component') && relocation.includes(path))
        .map((input) => ({ ...input, folder: listingFolderFor(kustomization.folder, builds) })),
    );
  const edits = new Map<string, FileEdit>();
  for (const [folder, own] of groupedBy(entries, (entry) => entry.folder)) {
    const listing = new Listing(after, folder, { wording: options.wording, report: reportMode(options) });
    for (const { role, path } of own) {
      listing.add(relocation.newPathOf(path), { under: role === 'component' ? 'components' : 'resources' });
    }
    try {
      const { path, edit } = listing.finish();
      if (edit) edits.set(path, Object.assign(edit, { file: readTextFile(displayPath(path)) }));
    } catch (error) {
      throw isError(error, 'BAD_VALUE') ? new KyeditError('CONFLICT', error.reason + hint, error) : error;
    }
  }
  return edits;
}

/** A Flux Kustomization or an Application outside the original is not copied with it. */
export function undeployedCopyNotes({ relocation, before, after }: RelocatedBuilds): Note[] {
  const isDeployed = (folder: string): boolean =>
    after.finalBuilds.some((it) => it.declaration && it.folder === folder);
  return before.finalBuilds.flatMap(({ declaration, folder }) => {
    const copy = relocation.newPathOf(folder);
    if (!declaration || copy === folder || isDeployed(copy)) return [];
    const message = `${describeDeclaration(declaration)} deploys only the original; declare another for ${displayPath(copy)}`;
    return noteFor('unlisted-copy', message, locationOfOrigin(declaration.pathOrigin));
  });
}
