/** Starts an app or an overlay from a sibling. */
import { declareFields, type Given } from '../../options/field.js';
import { recoverKilledRuns } from '../../run/killed-runs.js';
import { checkOptions, requireText, type CheckedOptions } from '../../run/options.js';
import { isError, KyeditError } from '../../support/errors.js';
import type { Renaming } from '../rename/request.js';
import { conclude, RELOCATION_OPTIONS, type PathsReport } from './conclude.js';
import { keptNameWarnings, planNames } from './copied-names.js';
import { listCopy, undeployedCopyNotes } from './list-copy.js';
import { NameChange } from './name-change.js';
import { fixesFor, pinnedPathWarnings } from './path-fixes.js';
import { pathWarnings } from './path-mentions.js';
import { indexAfter, openRepository, type EditsByPath } from './relocated-index.js';
import { Relocation } from './relocation.js';
import { requireSoundBuilds, type RelocatedBuilds } from './same-builds.js';
import { editScalars, renamingFor } from './scalar-edits.js';
import { writtenPathsIn } from './written-paths.js';

export const COPY_FIELDS = declareFields({
  rename: {
    type: 'text-map',
    placeholder: 'old=new',
    help: "change this word in the copy's names, their references, labels and selectors",
  },
  unlisted: { type: 'boolean', help: 'do not list the copy in the kustomizations that list the original' },
});

export const COPY_FOLDER_OPTIONS = declareFields({ ...COPY_FIELDS, ...RELOCATION_OPTIONS });
export type CopyFolderOptions = Given<typeof COPY_FOLDER_OPTIONS>;
type Options = CheckedOptions<typeof COPY_FOLDER_OPTIONS>;

function nameChangeOf({ rename = {}, wording }: Options): NameChange | undefined {
  const [pair, second] = Object.entries(rename);
  if (!pair) return undefined;
  const [old, fresh] = pair;
  if (second || old === '' || fresh === '' || old === fresh) {
    throw new KyeditError('USAGE', `${wording.option('rename')} takes one old name and a different new name`);
  }
  return new NameChange(old, fresh);
}

function editCopy(renamings: readonly Renaming[], options: Options): EditsByPath {
  try {
    return editScalars(renamings, options);
  } catch (error) {
    if (!isError(error, 'ENCRYPTED')) throw error;
    const reason = 'the copy of this file needs a change, but it is encrypted with SOPS; decrypt it first';
    throw new KyeditError('ENCRYPTED', reason, error);
  }
}

/** Overwrites nothing, and refuses a copy that breaks a build. It writes all files or none. */
export async function copyFolder(
  folder: string,
  newFolder: string,
  given: CopyFolderOptions = {},
): Promise<PathsReport> {
  requireText('the folder', folder);
  requireText('the new folder', newFolder);
  const options = checkOptions('copyFolder', COPY_FOLDER_OPTIONS, given);
  const { option } = options.wording;
  const change = nameChangeOf(options);
  await recoverKilledRuns([folder, newFolder], options);
  const relocation = new Relocation(folder, newFolder, true);
  const { repository, index } = openRepository(relocation);
  const paths = writtenPathsIn(index);
  const fixes = fixesFor(paths, relocation);
  const names = change
    ? planNames({ relocation, repository, index }, change, options.wording)
    : { renamings: [], notes: [] };
  const ownEdits = editCopy([...fixes.map((fix) => renamingFor(fix, repository)), ...names.renamings], options);

  const withEdits = (edits: EditsByPath): RelocatedBuilds => ({
    relocation,
    before: index,
    after: indexAfter(index, relocation, edits),
    edits,
  });
  const renameHint = change ? '' : `give the copy its own names with ${option('rename')}, or `;
  const hint = `; ${renameHint}pass ${option('unlisted', true)}`;
  const unlisted = withEdits(ownEdits);
  const listings = options.unlisted ? [] : [...listCopy(unlisted, options, hint)];
  const builds = listings.length > 0 ? withEdits(new Map([...ownEdits, ...listings])) : unlisted;
  const notes = [
    ...requireSoundBuilds(builds, hint),
    ...pinnedPathWarnings(fixes, index),
    ...pathWarnings(builds, paths),
    ...names.notes,
    ...(change ? keptNameWarnings(builds, change) : []),
    ...undeployedCopyNotes(builds),
  ];
  return conclude(builds, notes, options);
}
