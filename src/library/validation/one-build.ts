/** `validate -k`: one build, whole, wherever its lines are. */
import { noteFor } from '../../diagnostics/note.js';
import { Selector, type Selection } from '../../edit/select/selection.js';
import { declarationsOf } from '../../kustomize/gitops/declaration.js';
import { BuiltText, printResource } from '../../kustomize/output/built-text.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { textOrNothing } from '../../repository/build-index/declared-files.js';
import {
  buildFailures,
  invalidResources,
  unknownsOf,
  unmatchedEntries,
  type NamedBuild,
} from '../../repository/build-checks/build-check.js';
import type { BuildFinding } from '../../repository/build-checks/build-finding.js';
import { mayHaveDependencies } from '../../repository/build-checks/depends-on.js';
import { RepositoryCheck } from '../../repository/build-checks/repository-check.js';
import { ResourceFaults } from '../../repository/build-checks/resource-faults.js';
import { Repository } from '../../repository/repository.js';
import { sourceOptionsOf } from '../../run/built-input.js';
import { catalogFor } from '../../run/catalog.js';
import { chooseBuild } from '../../run/choose-build.js';
import { findConfig } from '../../run/config.js';
import { IgnoredRules, ruleNames } from '../../diagnostics/ignored-rules.js';
import type { InputOptions } from '../../run/inputs.js';
import type { Catalog } from '../../schema/catalog.js';
import { isCrd, resourceAt } from '../../schema/resource.js';
import { Source } from '../../yaml/source.js';
import { FindingList } from './finding-list.js';
import { reportOf, type ValidationReport } from './report.js';

const everywhere = (): boolean => true;

function selectedIn({ build, name }: NamedBuild, selector: Selector): readonly BuiltResource[] {
  const { resources } = build;
  if (!selector.isGiven) return resources;
  const builtText = new BuiltText(resources, name);
  const source = new Source(builtText.text, sourceOptionsOf(builtText, build));
  return resources.filter((_, index) => {
    const document = source.read(index);
    return selector.matches(resourceAt(document, document.holder));
  });
}

/** The checks that need the other builds of the repository, which are looked for only if a check calls for them. */
function findingsAmongBuilds(named: NamedBuild, repository: Repository, catalog: Catalog): BuildFinding[] {
  const { resources, kustomization, trace } = named.build;
  const hasGitOps = resources.some((resource) => mayHaveDependencies(resource) || declarationsOf(resource).length > 0);
  if (!hasGitOps && unmatchedEntries([named], everywhere).length === 0) return [];
  const check = new RepositoryCheck(repository.buildIndexAround(kustomization.folder), catalog);
  const paths = new Set(trace.all('paths'));
  const ofGitOps = [...check.missingPaths(), ...check.dependencyFindings([...paths])];
  return [...check.unmatchedEntries([named], everywhere), ...ofGitOps.filter(({ origin }) => paths.has(origin.file))];
}

export async function validateBuild(
  target: string,
  options: InputOptions & Selection & { ignore?: string[] },
): Promise<ValidationReport> {
  const config = findConfig();
  const ignored = new IgnoredRules([...ruleNames(options.ignore ?? []), ...(config?.ignore ?? [])], '');
  const repository = new Repository([], config?.ignore);
  const { files } = repository.builder;
  const { build, declared, name } = chooseBuild(target, repository, options.wording);
  const named: NamedBuild = { name, build, restrictsLoading: !declared, declaredAt: build.kustomization.origin };
  const catalog = await catalogFor(options, build.resources.filter(isCrd).map(printResource), config);
  const selector = new Selector(options, catalog);
  const selected = new Set(selectedIn(named, selector));
  selector.checkExclusions().forEach(options.onNote);
  if (selector.isGiven && selected.size === 0) {
    const reason = selector.describeNoMatch(options.wording.option);
    options.onNote(noteFor('empty-selection', `nothing was checked: ${reason}`));
  }
  const faults = new ResourceFaults(catalog, files);
  const faultsOf = (resource: BuiltResource): ReturnType<ResourceFaults['of']> =>
    selected.has(resource) ? faults.of(resource.root) : [];
  for (const resource of selected) faultsOf(resource);
  const withoutSchema = [...selected].filter(({ apiVersion, kind }) => !catalog.record(apiVersion, kind)).length;
  const counts = { documents: selected.size, withoutSchema, templates: 0, unchecked: faults.unchecked };
  const list = new FindingList();
  for (const found of [
    ...buildFailures([named], everywhere, files),
    ...invalidResources([named], { faults, files, faultsOf }),
    ...findingsAmongBuilds(named, repository, catalog),
  ]) {
    list.addFromBuild(found, ignored.withDirectivesOf(textOrNothing(files.loader, found.origin.file)));
  }
  list.excuseIgnoredFiles();
  return reportOf(list.all, counts, unknownsOf([named], everywhere));
}
