/** A Flux Kustomization, or one source of an Argo CD Application: a resource that asks for a folder to be built. */
import type { Build } from '../builder.js';
import type { BuildFailure } from '../failure.js';
import type { BuiltResource } from '../resource.js';
import { type Kustomization } from '../settings/kustomization.js';
import { readKustomization } from '../settings/read.js';
import type { Unknown } from '../trace.js';
import type { Origin } from '../tree/origin.js';
import { builtAt, builtItemsAt, builtMap, builtTextAt, type BuiltValue } from '../tree/tree.js';

export const FLUX_GROUP = 'kustomize.toolkit.fluxcd.io';

export interface Declaration {
  readonly tool: 'flux' | 'argo';
  readonly resource: BuiltResource;
  /** Flux's `spec`, or the Application's source. */
  readonly spec: BuiltValue;
  /** The place in an Application's `sources`. */
  readonly sourceIndex: number | undefined;
  /** From the root of the source. */
  readonly path: string;
  readonly pathOrigin: Origin;
}

export function declarationsOf(resource: BuiltResource): Declaration[] {
  const { group, kind, root } = resource;
  const declare = (tool: Declaration['tool'], spec: BuiltValue, sourceIndex?: number): Declaration => {
    const pathOrigin = (builtAt(spec, 'path') ?? spec).origin;
    return { tool, resource, spec, sourceIndex, path: builtTextAt(spec, 'path') || '.', pathOrigin };
  };
  const spec = builtAt(root, 'spec');
  if (group === FLUX_GROUP && kind === 'Kustomization') {
    return spec && (builtAt(spec, 'sourceRef') ?? builtAt(spec, 'path')) ? [declare('flux', spec)] : [];
  }
  if (group !== 'argoproj.io' || kind !== 'Application') return [];
  // Argo CD ignores `source` beside `sources`.
  const sources = builtItemsAt(spec, 'sources').map((source, at) => declare('argo', source, at));
  const single = builtAt(spec, 'source');
  const all = sources.length === 0 && single ? [declare('argo', single)] : sources;
  // A source with a chart is a Helm repository. A source with no path only lends its files to another source.
  return all.filter((source) => builtTextAt(source.spec, 'path') && !builtTextAt(source.spec, 'chart'));
}

/** `Flux Kustomization flux-system/apps`. */
export function describeDeclaration({ tool, resource: { namespace, name }, sourceIndex }: Declaration): string {
  const source = sourceIndex === undefined ? '' : `, sources[${sourceIndex}]`;
  return `${tool === 'flux' ? 'Flux Kustomization' : 'Application'} ${namespace && `${namespace}/`}${name}${source}`;
}

/** Where a declaration's files are. All paths are real. */
export interface SourceFolder {
  readonly root: string;
  readonly folder: string;
  /** Whether git ignores a file or folder, which then never reaches the tool. */
  isIgnored(path: string): boolean;
}

/** What a tool makes of a declaration before it builds. */
export interface BuildPlan {
  /** With the declaration's settings written into it. Where the folder has none, it lists the folder's files. */
  readonly kustomization: Kustomization;
  /** `manifests` are read as they are. A chart or a plugin is `unknown`, and may read any file of the folder. */
  readonly method: 'kustomize' | 'manifests' | 'unknown';
  /** What was read or looked for, apart from what `kustomization` names. */
  readonly paths: readonly string[];
  readonly unknowns: readonly Unknown[];
  readonly failures: readonly BuildFailure[];
}

export function emptyKustomization(folder: string, origin: Origin): Kustomization {
  return { ...readKustomization(builtMap(origin), false), folder };
}

export function recordPlan(plan: BuildPlan, build: Build): Build {
  const { own } = build.trace;
  own.paths = own.paths.concat(plan.paths);
  own.unknowns.push(...plan.unknowns);
  own.failures.unshift(...plan.failures);
  return build;
}
