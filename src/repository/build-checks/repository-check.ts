/** Checks the builds of one repository that the files of a run feed. */
import { readIfSound, readManifests } from '../../kustomize/gitops/manifests.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import type { Kustomization } from '../../kustomize/settings/kustomization.js';
import type { Unknown } from '../../kustomize/trace.js';
import { originInFile } from '../../kustomize/tree/origin.js';
import type { Catalog } from '../../schema/catalog.js';
import { isError } from '../../support/errors.js';
import type { Document } from '../../yaml/source.js';
import type { BuildIndex } from '../build-index/build-index.js';
import { textOrNothing } from '../build-index/declared-files.js';
import type { FinalBuild } from '../build-index/final-build.js';
import type { Inclusion } from '../build-index/graph.js';
import {
  buildFailures,
  faultsOfLists,
  invalidResources,
  unknownsOf,
  unmatchedEntries,
  type NamedBuild,
  type ResourceFinding,
  type Scope,
} from './build-check.js';
import { findingAt, type BuildFinding } from './build-finding.js';
import { dependencyFindings, mayHaveDependencies, type FluxObject } from './depends-on.js';
import { ResourceFaults } from './resource-faults.js';

const MAY_BE_FLUX = /\.toolkit\.fluxcd\.io\//;

function outermostOf(build: FinalBuild): FinalBuild {
  return build.parent ? outermostOf(build.parent) : build;
}

export class RepositoryCheck {
  readonly faults: ResourceFaults;
  private readonly results = new Map<FinalBuild, NamedBuild | undefined>();
  private readonly overLimit: BuildFinding[] = [];
  private kustomizationsByFile: Map<string, Kustomization> | undefined;

  constructor(
    readonly index: BuildIndex,
    catalog: Catalog,
  ) {
    this.faults = new ResourceFaults(catalog, index.builder.files);
  }

  /** Leaves out a build that passes a limit, which `findingsFor` then reports. */
  resultsOf(builds: readonly FinalBuild[]): NamedBuild[] {
    return builds.flatMap((build) => {
      if (!this.results.has(build)) this.results.set(build, this.attempt(build));
      return this.results.get(build) ?? [];
    });
  }

  /** The documents of a file that the builds read too, so that the file is parsed once. `path` is real. */
  documentsOf(path: string): readonly Document[] {
    const { graph, builder } = this.index;
    const isRead = graph.inclusionsOf(path).some(({ role }) => role === 'resource' || role === 'patch');
    return isRead || builder.files.hasRead(path) ? builder.files.documentsOf(path) : [];
  }

  /** `paths` are the real paths of the files in the scope. */
  findingsFor(
    paths: readonly string[],
    isInScope: Scope,
  ): { findings: BuildFinding[]; ofResources: ResourceFinding[]; unknowns: Unknown[] } {
    const { index, faults } = this;
    const { files } = index.builder;
    const fed = index.fedBy(paths);
    const builds = this.resultsOf(fed);
    const kustomizations = paths.flatMap((path) => this.kustomizationAt(path) ?? []);
    const findings = [
      ...kustomizations.flatMap((it) => (isInScope(it.origin) ? this.faultsOfKustomization(it) : [])),
      ...buildFailures([...builds, ...this.basesAlone(kustomizations, isInScope)], isInScope, files),
      ...this.unmatchedEntries(builds, isInScope),
      ...[...this.missingPaths(), ...this.dependencyFindings(paths)].filter(({ origin }) => isInScope(origin)),
    ];
    // Argo CD sends the files of a plain folder as they are written.
    const changing = fed.filter(({ tool, folder }) => tool !== 'argo' || index.graph.kustomizations.has(folder));
    const ofResources = invalidResources(this.resultsOf(changing), {
      faults,
      files,
      faultsOf: (resource) => faults.introducedIn(resource),
    });
    return { findings: [...findings, ...this.overLimit], ofResources, unknowns: unknownsOf(builds, isInScope) };
  }

  /** An entry that does nothing in `builds` may match in another build, such as a child that a parent gives a patch. */
  unmatchedEntries(builds: readonly NamedBuild[], isInScope: Scope): BuildFinding[] {
    const suspects = unmatchedEntries(builds, isInScope);
    if (suspects.length === 0) return [];
    const users = new Set(this.index.fedBy(suspects.map(({ origin }) => origin.file)));
    for (const build of this.index.finalBuilds) if (build.parent && users.has(build.parent)) users.add(build);
    const origins = new Set(suspects.map(({ origin }) => origin));
    return unmatchedEntries([...builds, ...this.resultsOf([...users])], (origin) => origins.has(origin));
  }

  missingPaths(): BuildFinding[] {
    return this.index.missingPaths().map(({ path, pathOrigin, tool }) => {
      const message = `the path ${path} is not in this repository, so ${tool === 'flux' ? 'Flux' : 'Argo CD'} finds nothing to build`;
      return findingAt(pathOrigin, 'warning', 'missing-path', message);
    });
  }

  /** Every build of the repository is made, but only if one of `paths` has a `dependsOn`. */
  dependencyFindings(paths: readonly string[]): BuildFinding[] {
    const { index } = this;
    const { files } = index.builder;
    const has = (path: string, pattern: RegExp): boolean => pattern.test(textOrNothing(files.loader, path));
    if (!paths.some((path) => has(path, /dependsOn/) && has(path, MAY_BE_FLUX))) return [];
    const objects: FluxObject[] = index.finalBuilds.flatMap((final) => {
      const [result] = this.resultsOf([final]);
      const resources = result?.build.resources.filter(mayHaveDependencies) ?? [];
      if (!result || resources.length === 0) return [];
      const isBesideUnknown = result.build.trace.all('unknowns').some(({ type }) => type !== 'variables');
      return resources.map((resource) => ({ resource, cluster: outermostOf(final).id, isBesideUnknown }));
    });
    const builtFiles = new Set(objects.map(({ resource }) => resource.origin.file));
    const isUnbuilt = (path: string): boolean =>
      !builtFiles.has(path) && !index.graph.inclusionsOf(path).some(({ role }) => role === 'patch');
    const written = [...new Set([...index.paths, ...paths])]
      .filter((path) => isUnbuilt(path) && has(path, MAY_BE_FLUX))
      .flatMap((path): BuiltResource[] => readIfSound(files, path, readManifests).filter(mayHaveDependencies))
      .map((resource) => ({ resource, cluster: undefined, isBesideUnknown: false }));
    return dependencyFindings([...objects, ...written]);
  }

  /** A base that is asked about without its overlays has to pass the last steps of a build too, such as the hashes. */
  private basesAlone(kustomizations: readonly Kustomization[], isInScope: Scope): NamedBuild[] {
    const { graph, builder } = this.index;
    return kustomizations.flatMap(({ folder, isComponent, origin }) => {
      const overlays = graph.inclusionsOf(folder);
      const isOutside = ({ role, folder }: Inclusion): boolean =>
        role === 'resource' && !isInScope(graph.kustomizations.get(folder)!.origin);
      if (isComponent || !isInScope(origin) || overlays.length === 0 || !overlays.every(isOutside)) return [];
      try {
        return { name: folder, build: builder.build(folder)!, restrictsLoading: false, declaredAt: undefined };
      } catch (error) {
        // The overlays pass the limit too, and that is reported.
        if (isError(error, 'LIMIT')) return [];
        throw error;
      }
    });
  }

  private kustomizationAt(path: string): Kustomization | undefined {
    this.kustomizationsByFile ??= new Map(
      Array.from(this.index.graph.kustomizations.values(), (it) => [it.origin.file, it]),
    );
    return this.kustomizationsByFile.get(path);
  }

  /** A component that nothing includes is in no build, and still has to be readable. */
  private faultsOfKustomization(kustomization: Kustomization): BuildFinding[] {
    const { graph, builder } = this.index;
    const isUnused = kustomization.isComponent && graph.inclusionsOf(kustomization.folder).length === 0;
    const failures = isUnused ? kustomization.failures : [];
    return [
      ...faultsOfLists(kustomization, builder.files),
      ...failures.map(({ origin, rule, message }) => findingAt(origin, 'error', rule, message)),
    ];
  }

  private attempt(final: FinalBuild): NamedBuild | undefined {
    const { name, tool, declaration, folder } = final;
    try {
      const build = this.index.build(final);
      return { name, build, restrictsLoading: tool === 'kustomize', declaredAt: declaration?.resource.origin };
    } catch (error) {
      if (!isError(error, 'LIMIT')) throw error;
      const origin =
        declaration?.pathOrigin ??
        this.index.graph.kustomizations.get(folder)?.origin ??
        originInFile(folder, 'setting', error);
      this.overLimit.push(findingAt(origin, 'warning', 'build-limit', `${name} is not checked: ${error.reason}`));
      return undefined;
    }
  }
}
