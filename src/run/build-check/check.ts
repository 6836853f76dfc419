/** Builds what the changed files feed, before and after, and says what the edit does to those builds. */
import { basename, dirname, join, resolve } from 'node:path';
import type { Finding } from '../../diagnostics/finding.js';
import { noteFor } from '../../diagnostics/note.js';
import { pairResources } from '../../kustomize/compare.js';
import type { FileChanges, Loader } from '../../kustomize/loader.js';
import { isNamedAsKustomization } from '../../kustomize/settings/kustomization.js';
import { ResourceFaults } from '../../repository/build-checks/resource-faults.js';
import type { BuildIndex } from '../../repository/build-index/build-index.js';
import { mayDeclare } from '../../repository/build-index/declared-files.js';
import type { FinalBuild } from '../../repository/build-index/final-build.js';
import { requireBoundedInclusions } from '../../repository/build-limits.js';
import { isError, type KyeditError, type Note } from '../../support/errors.js';
import { announceInputSize } from '../../support/input-size.js';
import { groupsOf, someOf, type ComparedBuild } from './compared-build.js';
import { isNewlyBroken, newFailures } from './failures.js';
import type { BuildCheck, ChangedFile } from './index.js';
import { indexShifts } from './index-shifts.js';
import { invalidResources } from './invalid-resources.js';
import { OverrideFinder } from './overrides.js';
import { patchEffects } from './patch-effects.js';
import { unmatchedEntries } from './unmatched-entries.js';
import { WrittenChanges } from './written-changes.js';

/** To build and compare a small overlay takes about as long as to edit so much text. */
const CHARACTERS_PER_BUILD = 2 ** 13;

/** A link that is deleted leaves its target as it is. */
function changesOf(files: readonly ChangedFile[], loader: Loader): FileChanges {
  const isLink = (path: string): boolean =>
    loader.realPath(path) !== join(loader.realPath(dirname(path)), basename(path));
  const real = files.filter(({ path, text }) => text !== undefined || !isLink(path));
  return new Map(real.map(({ path, text }) => [loader.realPath(path), text]));
}

/** A Flux Kustomization takes a new file of its folder, and a new kustomization or declaration is a new build. */
function mayChangeBuilds(index: BuildIndex, changes: FileChanges): boolean {
  const { loader } = index.builder.files;
  const isNewInput = ([path, text = '']: [string, string | undefined]): boolean =>
    !loader.typeOf(path) || isNamedAsKustomization(path) || mayDeclare(text);
  return [...changes].some(isNewInput) || index.fedBy(changes.keys()).length > 0;
}

function limitNote(error: KyeditError, builds: string): Note {
  const { file, line, column, reason } = error;
  const note = noteFor('build-limit', `this edit is not checked against ${builds}: ${reason}`, { file, line, column });
  return { ...note, isPreexisting: true };
}

function compareBuilds(
  index: BuildIndex,
  next: BuildIndex,
  changes: FileChanges,
): { builds: ComparedBuild[]; notes: Note[] } {
  const builds: ComparedBuild[] = [];
  const tooLarge: { finalBuild: FinalBuild; error: KyeditError }[] = [];
  const pairs = index.pairsWith(next, [...changes.keys()]);
  announceInputSize(pairs.length * CHARACTERS_PER_BUILD);
  for (const { before: old, after: finalBuild } of pairs) {
    if (!finalBuild) continue;
    try {
      requireBoundedInclusions(finalBuild.folder, next.builder.files);
      // A base that the edit has taken out of its last overlay could be built before, too.
      const before = old
        ? index.build(old)
        : finalBuild.declaration
          ? undefined
          : index.builder.build(finalBuild.folder);
      if (!before) continue;
      const after = next.build(finalBuild);
      builds.push({ finalBuild, before, after, pairs: pairResources(before.resources, after.resources, true) });
    } catch (error) {
      if (!isError(error, 'LIMIT')) throw error;
      tooLarge.push({ finalBuild, error });
    }
  }
  const notes = groupsOf(tooLarge, ({ error }) => error.reason).map((group) =>
    limitNote(group[0].error, someOf(group.map(({ finalBuild }) => finalBuild.name))),
  );
  return { builds, notes };
}

function writtenChanges(index: BuildIndex, next: BuildIndex, changes: FileChanges, overlay?: string): WrittenChanges {
  const [before, after] = overlay === undefined ? [] : [index, next].map(({ builder }) => builder.build(overlay));
  if (before && after) return WrittenChanges.inResources(pairResources(before.resources, after.resources, true));
  return WrittenChanges.inFiles(changes.keys(), index.builder.files, next.builder.files);
}

function checkRepository(index: BuildIndex, files: readonly ChangedFile[], check: BuildCheck): Note[] {
  const { catalog, overlay } = check;
  const { loader } = index.builder.files;
  const changes = changesOf(files, loader);
  if (!mayChangeBuilds(index, changes)) return [];
  const next = index.withChanges(changes);
  const compared = compareBuilds(index, next, changes);
  const builds = compared.builds.filter(({ finalBuild }) => finalBuild.declaration || finalBuild.folder !== overlay);
  if (builds.length === 0) return compared.notes;
  const sound = builds.filter((build) => !isNewlyBroken(build));
  const overrides = new OverrideFinder(writtenChanges(index, next, changes, overlay), new Set(changes.keys()));
  const startedLists = new Map(
    files.map(({ path, startedLists }) => [loader.realPath(path), startedLists ?? new Set<string>()]),
  );

  const warnings = check.notes.filter(({ level, isPreexisting }) => level === 'warning' && !isPreexisting);
  const warnedFiles = new Set(warnings.map(({ file }) => file && loader.displayName(loader.realPath(resolve(file)))));
  const isInOtherFile = ({ file }: Note): boolean => !warnedFiles.has(file);
  const isSaid = (error: Finding): boolean =>
    warnings.some(
      ({ message, rule }) => message.endsWith(error.message) || (rule === error.rule && warnedFiles.has(error.file)),
    );
  return [
    ...compared.notes,
    ...newFailures(builds).filter(isInOtherFile),
    ...indexShifts(sound),
    ...(catalog ? invalidResources(sound, new ResourceFaults(catalog, next.builder.files), isSaid) : []),
    ...unmatchedEntries(sound).filter(isInOtherFile),
    ...patchEffects(sound, overrides.setValues, startedLists),
    ...overrides.notesFor(sound),
  ];
}

export function checkBuilds(files: readonly ChangedFile[], check: BuildCheck): Note[] {
  try {
    const indexOf = ({ path }: ChangedFile): BuildIndex => check.repository.buildIndexAround(path);
    return groupsOf(files, indexOf).flatMap((group) => checkRepository(indexOf(group[0]), group, check));
  } catch (error) {
    if (!isError(error, 'LIMIT')) throw error;
    return [limitNote(error, 'any build')];
  }
}
