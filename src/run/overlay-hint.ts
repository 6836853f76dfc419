/** An edit of an overlay's folder sees only the overlay's own files. Where that changes nothing, `-k` is the way. */
import { resolve } from 'node:path';
import { noteFor } from '../diagnostics/note.js';
import { isWithin } from '../files/search.js';
import type { Build } from '../kustomize/builder.js';
import type { BuiltResource } from '../kustomize/resource.js';
import type { Wording } from '../options/wording.js';
import type { Repository } from '../repository/repository.js';
import { isError, KyeditError, type Note } from '../support/errors.js';

export interface FolderRun {
  readonly repository: Repository;
  /** The targets as they were given. */
  readonly names: readonly string[];
  readonly wording: Wording;
  /** The patches in which the edit would have had to create something. */
  readonly sparedPatches: readonly string[];
}

function buildIn(folder: string, { builder }: Repository): Build | undefined {
  try {
    return builder.files.loader.typeOf(folder) === 'folder' ? builder.build(folder) : undefined;
  } catch (error) {
    if (isError(error, 'LIMIT')) return undefined;
    throw error;
  }
}

/** The target that builds resources which no target holds, and among them one that passes `test`. */
function overlayAmong(
  { repository, names }: FolderRun,
  test: (resource: BuiltResource) => boolean,
): string | undefined {
  const targets = names.map((name) => repository.builder.files.loader.realPath(resolve(name)));
  const isOutside = ({ origin }: BuiltResource): boolean => !targets.some((target) => isWithin(target, origin.file));
  return names.find((_, at) => buildIn(targets[at]!, repository)?.resources.some((it) => isOutside(it) && test(it)));
}

function hintFor(overlay: string, { option }: Wording): string {
  return `${overlay} is an overlay, and ${option('kustomize', overlay)} edits the resources that it builds`;
}

function unaffectedOverlayNotes(run: FolderRun): Note[] {
  const { sparedPatches } = run;
  const { loader } = run.repository.builder.files;
  const spared = new Set(sparedPatches.map((name) => loader.realPath(resolve(name))));
  const hasSparedPatch = ({ patches }: BuiltResource): boolean =>
    patches.some(({ origin, path }) =>
      spared.has(loader.realPath(resolve(origin.file, path ? `../${path.text}` : ''))),
    );
  const patched = spared.size > 0 ? overlayAmong(run, hasSparedPatch) : undefined;
  if (patched !== undefined) {
    const problem = 'nothing changed, as an edit of a folder creates nothing in a patch';
    return [noteFor('overlay-needs-patch', `${problem}; ${hintFor(patched, run.wording)}`, { file: sparedPatches[0] })];
  }
  const overlay = overlayAmong(run, () => true);
  return overlay === undefined
    ? []
    : [noteFor('unchanged-overlay', `nothing changed; ${hintFor(overlay, run.wording)}`)];
}

/** Ends a run that has changed nothing. `finish` throws if the run has found no document, or no value, to edit. */
export function withOverlayHint(finish: () => Note[], run: FolderRun): Note[] {
  try {
    return [...finish(), ...unaffectedOverlayNotes(run)];
  } catch (error) {
    if (!isError(error, 'NO_DOCUMENT', 'NOT_FOUND')) throw error;
    const overlay = overlayAmong(run, () => true);
    if (overlay === undefined) throw error;
    throw new KyeditError(error.code, `${error.reason}; ${hintFor(overlay, run.wording)}`, error);
  }
}
