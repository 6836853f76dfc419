/** Checks that a move leaves every build as it was, and that a copy breaks none. */
import { noteFor } from '../../diagnostics/note.js';
import { displayPath } from '../../files/paths.js';
import { isWithin } from '../../files/search.js';
import type { Build } from '../../kustomize/builder.js';
import { differencesBetween, pairResources } from '../../kustomize/compare.js';
import type { BuildFailure } from '../../kustomize/failure.js';
import { describeDeclaration } from '../../kustomize/gitops/declaration.js';
import { describeBuilt } from '../../kustomize/resource.js';
import { locationOfOrigin, type Origin } from '../../kustomize/tree/origin.js';
import type { BuildIndex } from '../../repository/build-index/build-index.js';
import type { FinalBuild } from '../../repository/build-index/final-build.js';
import { KyeditError, type Location, type Note } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { originKey, type PathFix } from './path-fixes.js';
import type { EditsByPath } from './relocated-index.js';
import type { Relocation } from './relocation.js';

export interface RelocatedBuilds {
  readonly relocation: Relocation;
  readonly before: BuildIndex;
  readonly after: BuildIndex;
  readonly edits: EditsByPath;
}

/** The same on both sides. A build's own id has the folders that move. */
function buildKey(build: FinalBuild, pathOf: (path: string) => string): string {
  const { folder, declaration, parent } = build;
  const declared = declaration ? `${describeDeclaration(declaration)} ${pathOf(declaration.resource.origin.file)}` : '';
  return `${pathOf(folder)} ${declared} ${parent ? buildKey(parent, pathOf) : ''}`;
}

function touchedPaths({ relocation, edits }: RelocatedBuilds): string[] {
  return [...relocation.files.map(({ from }) => from), ...relocation.folders.map(({ path }) => path), ...edits.keys()];
}

/** The refusal names a place in the files as they are. */
function oldLocationOf(origin: Origin, relocation: Relocation): Location {
  return { ...locationOfOrigin(origin), file: displayPath(relocation.oldPathOf(origin.file)) };
}

/** Messages have paths and names that may change, so failures are counted for each file. */
function addedFailure(old: Build, fresh: Build, relocation: Relocation): BuildFailure | undefined {
  const byFile = ({ trace }: Build): Map<string, BuildFailure[]> =>
    groupedBy(trace.all('failures'), ({ origin }) => relocation.oldPathOf(origin.file));
  const known = byFile(old);
  return [...byFile(fresh)].find(([file, { length }]) => length > (known.get(file)?.length ?? 0))?.[1].at(-1);
}

/** Returns a warning if only plain kustomize would fail, and Flux or Argo CD does the build. */
function requireNoNewFailure(
  build: FinalBuild,
  old: Build,
  fresh: Build,
  relocation: Relocation,
  hint: string,
): Note[] {
  const refuse = (reason: string, origin: Origin): KyeditError =>
    new KyeditError(
      'CONFLICT',
      `the build of ${build.name} would fail: ${reason}${hint}`,
      oldLocationOf(origin, relocation),
    );
  const failure = addedFailure(old, fresh, relocation);
  if (failure) throw refuse(failure.message, failure.origin);
  // A build that reads such a file already runs with no load restrictor.
  const [outside] = old.trace.all('outsideFiles').length > 0 ? [] : fresh.trace.all('outsideFiles');
  if (!outside) return [];
  const reason = "kustomize reads no file outside a kustomization's folder";
  if (build.tool === 'kustomize') throw refuse(reason, outside);
  return [
    noteFor('outside-file', `${reason}, unless it runs with --load-restrictor, as in Flux`, locationOfOrigin(outside)),
  ];
}

function requireSameResources(
  build: FinalBuild,
  old: Build,
  fresh: Build,
  fixed: ReadonlySet<string>,
  relocation: Relocation,
): void {
  for (const { before, after } of pairResources(old.resources, fresh.resources)) {
    const resource = (before ?? after)!;
    const refuse = (change: string, origin: Origin): KyeditError =>
      new KyeditError(
        'CONFLICT',
        `the build of ${build.name} would ${change} ${describeBuilt(resource)}, so nothing is moved`,
        oldLocationOf(origin, relocation),
      );
    if (!before || !after) throw refuse(before ? 'lose' : 'gain', resource.origin);
    for (const difference of differencesBetween(before.root, after.root)) {
      const { origin } = (difference.before ?? difference.after)!;
      if (!fixed.has(originKey(origin))) throw refuse(`change ${difference.path.join('.')} of`, origin);
    }
  }
}

/** A chart or a plugin may read any file of its folder. */
function unknownPartWarnings(build: FinalBuild, { trace }: Build, { from, to }: Relocation): Note[] {
  const isInFolder = [from, to].some((path) => path !== build.folder && isWithin(build.folder, path));
  return trace.own.unknowns
    .filter(({ type }) => isInFolder && (type === 'chart' || type === 'plugin'))
    .filter(({ origin }) => origin === build.declaration?.pathOrigin)
    .map(({ description, origin }) =>
      noteFor(
        'unknown-part',
        `kyedit cannot build ${description}; check that the move leaves it as it was`,
        locationOfOrigin(origin),
      ),
    );
}

/** Only the paths that were fixed may differ, as a Flux Kustomization or an Application is itself a built resource. */
export function requireSameBuilds(builds: RelocatedBuilds, fixes: readonly PathFix[]): Note[] {
  const { relocation, before, after } = builds;
  const withHolders = (origin: Origin): Origin[] => [origin, ...(origin.holder ? withHolders(origin.holder) : [])];
  const fixed = new Set(fixes.flatMap(({ path }) => withHolders(path.origin)).map(originKey));
  const touched = touchedPaths(builds);
  const fed = new Set([...before.fedBy(touched), ...after.fedBy(touched.map((path) => relocation.newPathOf(path)))]);
  const successors = groupedBy(after.finalBuilds, (build) => buildKey(build, (path) => relocation.oldPathOf(path)));
  return before.finalBuilds.flatMap((build) => {
    const next = successors.get(buildKey(build, (path) => path))?.shift();
    if (!next) {
      const { declaration, folder } = build;
      const location = declaration ? locationOfOrigin(declaration.pathOrigin) : { file: displayPath(folder) || '.' };
      throw new KyeditError(
        'CONFLICT',
        `${build.name} would no longer be built as it is, so nothing is moved`,
        location,
      );
    }
    if (!fed.has(build) && !fed.has(next)) return [];
    const [old, fresh] = [before.build(build), after.build(next)];
    const notes = requireNoNewFailure(build, old, fresh, relocation, '');
    requireSameResources(build, old, fresh, fixed, relocation);
    return [...notes, ...unknownPartWarnings(build, old, relocation)];
  });
}

/** A new build is held to the build of its original. `hint` says how to avoid a collision. */
export function requireSoundBuilds(builds: RelocatedBuilds, hint: string): Note[] {
  const { relocation, before, after } = builds;
  const byId = new Map(before.finalBuilds.map((build) => [build.id, build]));
  return after.fedBy(touchedPaths(builds).map((path) => relocation.newPathOf(path))).flatMap((build) => {
    const folder = relocation.oldPathOf(build.folder);
    const original =
      byId.get(build.id) ?? before.finalBuilds.find((it) => it.folder === folder && it.tool === build.tool);
    const old = original ? before.build(original) : before.builder.build(folder);
    return old ? requireNoNewFailure(build, old, after.build(build), relocation, byId.has(build.id) ? hint : '') : [];
  });
}
