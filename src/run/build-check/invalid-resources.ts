/** The errors that an edit brings into built resources, though each file alone may be sound. */
import type { Finding } from '../../diagnostics/finding.js';
import { noteFor } from '../../diagnostics/note.js';
import { isChangedPair, type ResourcePair } from '../../kustomize/compare.js';
import { locationOfOrigin } from '../../kustomize/tree/origin.js';
import { originToBlame } from '../../repository/build-checks/blame.js';
import { patternOf, type BuiltFault, type ResourceFaults } from '../../repository/build-checks/resource-faults.js';
import type { Note } from '../../support/errors.js';
import { describeBuilds, groupsOf, type ComparedBuild } from './compared-build.js';

/** The errors that the resource's own file has are left to the check of that file. */
function newErrors(pair: ResourcePair, faults: ResourceFaults): BuiltFault[] {
  const { before, after } = pair;
  if (!before || !after || !isChangedPair(pair)) return [];
  return faults.introducedIn(after).filter(({ finding }) => {
    if (finding.level !== 'error') return false;
    const [old, now] = [before, after].map(({ root }) =>
      faults.of(root).filter((other) => patternOf(other.finding) === patternOf(finding)),
    );
    return now!.length > old!.length && !old!.some((other) => other.finding.message === finding.message);
  });
}

/** `isSaid` tells whether the check of an edited file has reported an error. */
export function invalidResources(
  builds: readonly ComparedBuild[],
  faults: ResourceFaults,
  isSaid: (error: Finding) => boolean,
): Note[] {
  const found = builds.flatMap((build) =>
    build.pairs.flatMap((pair) =>
      newErrors(pair, faults).map((fault) => {
        const location = locationOfOrigin(originToBlame(pair.after!.root, fault, faults));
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
