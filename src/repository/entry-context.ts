/** The resources that a kustomization's patches, replacements and vars can match, as the build model gives them. */
import type { Build, Builder } from '../kustomize/builder.js';
import { BuildFailure } from '../kustomize/failure.js';
import { defaultFieldTables, type FieldTables } from '../kustomize/field-specs.js';
import type { BuiltResource } from '../kustomize/resource.js';
import { isPatchTarget, isReplacementSource, isReplacementTarget, type Selector } from '../kustomize/selector.js';
import { writtenInputsOf } from '../kustomize/settings/inputs.js';
import type { Kustomization } from '../kustomize/settings/kustomization.js';
import { builtAt } from '../kustomize/tree/tree.js';
import { isTooLarge, withEachFileOnce, withinLimits } from './build-limits.js';
import type { Repository } from './repository.js';

/**
 * `patches` run before the kustomization's namespace, name affixes and labels, and `patchesJson6902` after.
 * `replacements` run later still, and know a resource by every name that it has had.
 */
export type EntryField = 'patches' | 'patchesJson6902' | 'replacements';

/**
 * Gathers the resources of `kustomization`. The only transformers that run are the renaming transformers of `renamer`.
 */
function withoutTransformers(kustomization: Kustomization, renamer: Kustomization | undefined): Kustomization {
  const { namespace, namePrefix, nameSuffix, labels = [], commonAnnotations = new Map() } = renamer ?? {};
  return {
    ...kustomization,
    ...{ namespace, namePrefix, nameSuffix, labels, commonAnnotations },
    ...{ patches: [], replicas: [], images: [], replacements: [], vars: [], buildMetadata: [] },
    plugins: { ...kustomization.plugins, transformers: [] },
  };
}

function matches(field: EntryField, selector: Selector, resource: BuiltResource): boolean {
  if (field !== 'replacements') return isPatchTarget(selector, resource);
  const hasMetadataTest = Boolean(selector.labelSelector || selector.annotationSelector);
  return isReplacementTarget(selector, [], resource) || (!hasMetadataTest && isReplacementSource(selector, resource));
}

/** Undefined for a build that is past a limit. */
type Builds = readonly (Build | undefined)[];

export class EntryContext {
  private gathered: Builds | undefined;
  private renamed: Builds | undefined;

  /** `parts` gather the resources. A Component has a part for each includer, and a Flux resource for each cluster. */
  constructor(
    private readonly builder: Builder,
    readonly kustomization: Kustomization,
    private readonly parts: readonly Kustomization[] = [kustomization],
  ) {}

  /** The remote bases and charts, whose resources cannot be seen. */
  get unknownSources(): string[] {
    return this.buildsFor('patches').flatMap((build) => {
      if (!build) return 'a build that is too large to check';
      const unknowns = build.trace.all('unknowns').filter(({ type }) => type === 'remote' || type === 'chart');
      return unknowns.map(({ description }) => description);
    });
  }

  /** The field specs, where `configurations` or `crds` add to the default tables. */
  get tables(): FieldTables | undefined {
    return this.buildsFor('patches').find((build) => build && build.tables !== defaultFieldTables())?.tables;
  }

  /** A selector that kustomize refuses matches nothing. */
  matching(field: EntryField, selector: Selector): BuiltResource[] {
    try {
      return this.resourcesFor(field).filter((resource) => matches(field, selector, resource));
    } catch (error) {
      if (error instanceof BuildFailure) return [];
      throw error;
    }
  }

  /** An entry also sees the resources that are left out of the output as `local-config`. */
  private resourcesFor(field: EntryField): BuiltResource[] {
    return this.buildsFor(field).flatMap((build) =>
      build ? [...build.resources, ...build.trace.own.removals.map(({ resource }) => resource)] : [],
    );
  }

  private buildsFor(field: EntryField): Builds {
    const { builder } = this;
    const build = (renamer?: Kustomization): Builds =>
      this.parts.flatMap((part) => {
        const gather = (top: Kustomization): Build | undefined =>
          withinLimits(() => builder.buildFrom(withoutTransformers(top, renamer), false));
        const whole = isTooLarge(part, builder.files) ? undefined : gather(part);
        return whole ? [whole] : [undefined, gather(withEachFileOnce(part, builder.files))];
      });
    return field === 'patches' ? (this.gathered ??= build()) : (this.renamed ??= build(this.kustomization));
  }
}

/** Each kustomization that includes the Component, at any depth, with only the components that run earlier. */
function includersOfComponent(repository: Repository, component: Kustomization): Kustomization[] {
  const index = withinLimits(() => repository.buildIndexAround(component.folder));
  if (!index) return [];
  const { loader } = repository.builder.files;
  // Flux and Argo CD can add components of their own.
  const declared = index
    .fedBy([component.origin.file])
    .filter(({ tool, declaration }) =>
      builtAt(declaration?.spec, ...(tool === 'argo' ? ['kustomize'] : []), 'components'),
    )
    .flatMap((build) => withinLimits(() => index.build(build).kustomization) ?? []);
  const parts: Kustomization[] = [];
  const folders = new Set([component.folder]);
  for (const folder of folders) {
    const includers = index.graph.inclusionsOf(folder).map((it) => index.graph.kustomizations.get(it.folder)!);
    for (const includer of [...includers, ...declared]) {
      const input = writtenInputsOf(includer).find(
        (it) => it.role === 'component' && loader.realPath(it.path) === folder,
      );
      if (!input) continue;
      parts.push({ ...includer, components: includer.components.slice(0, includer.components.indexOf(input.entry)) });
      if (includer.isComponent) folders.add(includer.folder);
    }
  }
  return parts;
}

const contexts = new WeakMap<Kustomization, EntryContext>();

export function entryContextOf(repository: Repository, kustomization: Kustomization): EntryContext {
  let context = contexts.get(kustomization);
  if (!context) {
    const includers = kustomization.isComponent ? includersOfComponent(repository, kustomization) : [];
    context = new EntryContext(repository.builder, kustomization, [...includers, kustomization]);
    contexts.set(kustomization, context);
  }
  return context;
}
