/** A build whose output goes into no other build. */
import { relative } from 'node:path';
import { withSlashes } from '../../files/windows.js';
import { describeDeclaration, type BuildPlan, type Declaration } from '../../kustomize/gitops/declaration.js';
import type { Loader } from '../../kustomize/loader.js';

export interface FinalBuild {
  /** The same before and after an edit, and in any checkout. */
  readonly id: string;
  /** For messages: `overlays/prod`, or `apps/web (Flux Kustomization flux-system/web)`. */
  readonly name: string;
  readonly tool: 'kustomize' | 'flux' | 'argo';
  /** Absolute and real. */
  readonly folder: string;
  /** As the parent's build gives it. Undefined for a plain kustomization. */
  readonly declaration: Declaration | undefined;
  /** The build that gives the declaration. */
  readonly parent: FinalBuild | undefined;
}

/** A final build as the index keeps it. */
export interface IndexedBuild extends FinalBuild {
  id: string;
  name: string;
  readonly parent: IndexedBuild | undefined;
  readonly plan: BuildPlan | undefined;
  /** The folder of the outermost parent, or of the file that declares that parent. Identifies the cluster. */
  readonly cluster: string;
  /** The real paths that the top of the build names. */
  readonly inputs: readonly string[];
}

export function nameBuilds(builds: readonly IndexedBuild[], root: string, loader: Loader): void {
  const fromRoot = (path: string): string => withSlashes(relative(root, path)) || '.';
  const counts = new Map<string, number>();
  const count = (key: string): number => counts.set(key, (counts.get(key) ?? 0) + 1).get(key)!;
  const nameOf = ({ folder, declaration }: IndexedBuild, suffix: string = ''): string =>
    loader.displayName(folder) + (declaration ? ` (${describeDeclaration(declaration)}${suffix})` : '');
  for (const build of builds) {
    const { declaration, cluster, folder } = build;
    const id = declaration ? `${fromRoot(cluster)}: ${describeDeclaration(declaration)}` : fromRoot(folder);
    const place = count(`id ${id}`);
    build.id = place > 1 ? `${id} #${place}` : id;
    count(`name ${(build.name = nameOf(build))}`);
  }
  for (const build of builds) {
    if (counts.get(`name ${build.name}`)! > 1) build.name = nameOf(build, ` of ${loader.displayName(build.cluster)}`);
  }
}
