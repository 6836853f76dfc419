/** The errors that an edit brings into built resources, though each file alone may be sound. */
import type { Finding } from '../../diagnostics/finding.js';
import { noteFor } from '../../diagnostics/note.js';
import { locationOfOrigin } from '../../kustomize/tree/origin.js';
import { originToBlame } from '../../repository/build-checks/blame.js';
import type { ResourceFaults } from '../../repository/build-checks/resource-faults.js';
import type { Note } from '../../support/errors.js';
import { describeBuilds, groupsOf, type ComparedBuild } from './compared-build.js';

/** `isSaid` tells whether the check of an edited file has reported an error. */
export function invalidResources(
  builds: readonly ComparedBuild[],
  faults: ResourceFaults,
  isSaid: (error: Finding) => boolean,
): Note[] {
  const found = builds.flatMap((build) =>
    build.pairs.flatMap(({ before, after }) =>
      (before && after ? faults.newErrorsIn(before, after) : []).map((fault) => {
        const location = locationOfOrigin(originToBlame(after!.root, fault, faults));
        return { build, error: { ...fault.finding, ...location } };
      }),
    ),
  );
  const unsaid = found.filter(({ error }) => !isSaid(error));
  return groupsOf(unsaid, ({ error }) => `${error.file}:${error.line} ${error.rule}`).map((group) => {
    const { rule, message, resource, file, line, column } = group[0].error;
    const problem = `this edit makes ${resource} invalid in ${describeBuilds(group)}`;
    return noteFor(rule, `${problem}: ${message}`, { file, line, column });
  });
}
