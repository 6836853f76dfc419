/** Moves a file or a folder, and fixes the paths to it and from it. */
import { declareFields, type Given } from '../../options/field.js';
import { recoverKilledRuns } from '../../run/killed-runs.js';
import { checkOptions, requireText } from '../../run/options.js';
import { MOVE_FIELDS } from '../rename/index.js';
import { conclude, RELOCATION_OPTIONS, type PathsReport } from './conclude.js';
import { fixesFor, pinnedPathWarnings } from './path-fixes.js';
import { pathWarnings } from './path-mentions.js';
import { indexAfter, openRepository } from './relocated-index.js';
import { Relocation } from './relocation.js';
import { requireSameBuilds } from './same-builds.js';
import { editScalars, renamingFor } from './scalar-edits.js';
import { writtenPathsIn } from './written-paths.js';

export const MOVE_PATH_OPTIONS = declareFields({ ...RELOCATION_OPTIONS, force: MOVE_FIELDS.force });
export type MovePathOptions = Given<typeof MOVE_PATH_OPTIONS>;

/** Overwrites nothing, and refuses unless every build gives what it gave. It writes all files or none. */
export async function movePath(path: string, newPath: string, given: MovePathOptions = {}): Promise<PathsReport> {
  requireText('the path', path);
  requireText('the new path', newPath);
  const options = checkOptions('movePath', MOVE_PATH_OPTIONS, given);
  await recoverKilledRuns([path, newPath], options);
  const relocation = new Relocation(path, newPath, false);
  const { repository, index } = openRepository(relocation);
  const paths = writtenPathsIn(index);
  const fixes = fixesFor(paths, relocation);
  const edits = editScalars(
    fixes.map((fix) => renamingFor(fix, repository)),
    options,
  );
  const builds = { relocation, before: index, after: indexAfter(index, relocation, edits), edits };
  const notes = [
    ...requireSameBuilds(builds, fixes),
    ...pinnedPathWarnings(fixes, index),
    ...pathWarnings(builds, paths),
  ];
  return conclude(builds, notes, options);
}
