/** The errors that an edit brings into built resources, though each file alone may be sound. */
import type { Finding } from '../../diagnostics/finding.js';
import { noteFor } from '../../diagnostics/note.js';
import { differencesBetween, isChangedPair } from '../../kustomize/compare.js';
import { BuiltText } from '../../kustomize/output/built-text.js';
import { describeBuilt, type BuiltResource } from '../../kustomize/resource.js';
import type { BuiltMap } from '../../kustomize/tree/tree.js';
import type { Catalog } from '../../schema/catalog.js';
import { resourcesOf } from '../../schema/resource.js';
import type { Note } from '../../support/errors.js';
import { validate } from '../../validate/index.js';
import { Source } from '../../yaml/source.js';
import { describeBuilds, groupsOf, type ComparedBuild } from './compared-build.js';

/** An edit may shift the items of a list. */
const sortOf = ({ rule, path = '' }: Finding): string => `${rule} ${path.replace(/\[\d+\]/g, '[]')}`;

/** The check of the file has seen all that matters of such a resource. */
function isChangedAsWritten(before: BuiltResource, after: BuiltResource): boolean {
  if (after.patches.length > 0 || before.patches.length > 0) return false;
  return [...differencesBetween(before.root, after.root)].every(
    (difference) => (difference.after ?? difference.before)!.origin.step === 'resource',
  );
}

class ErrorFinder {
  private readonly known = new Map<BuiltMap, Finding[]>();

  constructor(private readonly catalog: Catalog) {}

  newErrors(before: BuiltResource, after: BuiltResource): Finding[] {
    const errors = this.errorsOf(after);
    if (errors.length === 0) return [];
    const old = this.errorsOf(before);
    return groupsOf(errors, sortOf).flatMap((group) => {
      const alike = old.filter((error) => sortOf(error) === sortOf(group[0]));
      const isOld = (error: Finding): boolean => alike.some(({ message }) => message === error.message);
      return group.length > alike.length ? group.filter((error) => !isOld(error)) : [];
    });
  }

  private errorsOf(resource: BuiltResource): Finding[] {
    let errors = this.known.get(resource.root);
    if (!errors) {
      const { text, sourceOptions } = new BuiltText([resource], describeBuilt(resource));
      errors = [...new Source(text, sourceOptions).documents()]
        .flatMap(resourcesOf)
        .flatMap((each) => validate(each, this.catalog).findings)
        .filter(({ level }) => level === 'error');
      this.known.set(resource.root, errors);
    }
    return errors;
  }
}

/** `isSaid` tells whether the check of an edited file has reported an error. */
export function invalidResources(
  builds: readonly ComparedBuild[],
  catalog: Catalog,
  isSaid: (error: Finding) => boolean,
): Note[] {
  const finder = new ErrorFinder(catalog);
  const found = builds.flatMap((build) =>
    build.pairs.flatMap((pair) => {
      const { before, after } = pair;
      if (!before || !after || !isChangedPair(pair) || isChangedAsWritten(before, after)) return [];
      return finder.newErrors(before, after).map((error) => ({ build, resource: after, error }));
    }),
  );
  const unsaid = found.filter(({ error }) => !isSaid(error));
  return groupsOf(unsaid, ({ error }) => `${error.file}:${error.line} ${error.rule}`).map((group) => {
    const [{ resource, error }] = group;
    const { rule, message, file, line, column } = error;
    const problem = `this edit makes ${describeBuilt(resource)} invalid in ${describeBuilds(group)}`;
    return { ...noteFor(rule, `${problem}: ${message}`, { file, line, column }), level: 'warning' };
  });
}
