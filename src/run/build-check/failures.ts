/** The builds that an edit breaks. */
import { noteFor } from '../../diagnostics/note.js';
import type { Build } from '../../kustomize/builder.js';
import { BuildFailure } from '../../kustomize/failure.js';
import { lineOf, locationOfOrigin } from '../../kustomize/tree/origin.js';
import type { FinalBuild } from '../../repository/build-index/final-build.js';
import type { Note } from '../../support/errors.js';
import { describeBuilds, groupsOf, type ComparedBuild } from './compared-build.js';

/** A tree that has a file outside its folder already is built with a flag that allows this. */
function firstNewFailure(before: Build, after: Build, { tool }: FinalBuild): BuildFailure | undefined {
  if (before.trace.all('failures').length > 0) return undefined;
  const [failure] = after.trace.all('failures');
  if (failure || tool !== 'kustomize' || before.trace.all('outsideFiles').length > 0) return failure;
  const [outside] = after.trace.all('outsideFiles');
  return outside && new BuildFailure("kustomize loads no file from outside the kustomization's folder", outside);
}

export function isNewlyBroken({ before, after, finalBuild }: ComparedBuild): boolean {
  return firstNewFailure(before, after, finalBuild) !== undefined;
}

/** Only the first failure of a build, as that is where kustomize stops. */
export function newFailures(builds: readonly ComparedBuild[]): Note[] {
  const found = builds.flatMap((build) => {
    const failure = firstNewFailure(build.before, build.after, build.finalBuild);
    return failure ? { build, failure } : [];
  });
  return groupsOf(found, ({ failure }) => lineOf(failure.origin)).map((group) => {
    const { message, origin } = group[0].failure;
    return noteFor('broken-build', `this edit breaks ${describeBuilds(group)}: ${message}`, locationOfOrigin(origin));
  });
}
