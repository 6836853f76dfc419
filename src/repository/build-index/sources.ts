/** Whether the source of a declaration is this repository, and which folder its path is. */
import { dirname, join, resolve } from 'node:path';
import { foldersUpFrom, isWithin } from '../../files/search.js';
import { inOneSpelling } from '../../files/spelling.js';
import type { Declaration } from '../../kustomize/gitops/declaration.js';
import type { Loader } from '../../kustomize/loader.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { builtAt, builtMembersAt, builtTextAt } from '../../kustomize/tree/tree.js';
import { KUSTOMIZATION_NAMES } from '../../kustomize/settings/kustomization.js';
import { within } from '../../files/paths.js';

export const FLUX_SOURCE_GROUP = 'source.toolkit.fluxcd.io';

/** `flux bootstrap` and the Flux Operator give this name to the source that holds the cluster's own files. */
const BOOTSTRAP_SOURCE = 'flux-system';
const MAIN_BRANCHES = ['', 'HEAD', 'main', 'master', 'refs/heads/main', 'refs/heads/master'];

/** The last part of an address, which a fork and a mirror keep. Undefined for a folder on disk, and for a variable. */
function repositoryNameOf(url: string): string | undefined {
  if (!/^(?!file:)[\w+.@-]{2,}:/.test(url) || /[${]/.test(url)) return undefined;
  return /([^/:]+?)(\.git)?\/*$/.exec(url)?.[1]?.toLowerCase();
}

export interface DeclaredSource {
  /** The same for declarations that share a source. */
  readonly key: string;
  /** Where it is `unsure`, only a folder that is found speaks for this repository. */
  readonly repository: 'own' | 'other' | 'unsure';
  /** Whether the source is a tag, a commit or a side branch, whose folders may differ from the local folders. */
  readonly isPinned: boolean;
  /** Whether the repository says where the source is fetched from. */
  readonly hasAddress: boolean;
}

export class Sources {
  private readonly ownNames: ReadonlySet<string | undefined>;
  private readonly hasRemotes: boolean;
  private readonly objects = new Map<string, BuiltResource[]>();

  /** `gitRoot` is undefined outside a repository. `resources` has the Flux sources that are written in it. */
  constructor(
    private readonly loader: Loader,
    private readonly gitRoot: string | undefined,
    remoteUrls: readonly string[],
    resources: readonly BuiltResource[],
  ) {
    for (const resource of resources.filter(({ group }) => group === FLUX_SOURCE_GROUP)) {
      const key = `${resource.kind}/${resource.name}`;
      this.objects.set(key, [...(this.objects.get(key) ?? []), resource]);
    }
    const bootstraps = this.objects.get(`GitRepository/${BOOTSTRAP_SOURCE}`) ?? [];
    const urls = [...remoteUrls, ...bootstraps.map(({ root }) => builtTextAt(root, 'spec', 'url'))];
    this.ownNames = new Set(urls.flatMap((url) => repositoryNameOf(url) ?? []));
    this.hasRemotes = remoteUrls.some((url) => repositoryNameOf(url) !== undefined);
  }

  sourceOf({ tool, spec, resource }: Declaration): DeclaredSource {
    if (tool === 'argo') {
      const url = builtTextAt(spec, 'repoURL');
      const isPinned = !MAIN_BRANCHES.includes(builtTextAt(spec, 'targetRevision'));
      return { key: url.replace(/(\.git)?\/*$/, ''), repository: this.repositoryAt(url), isPinned, hasAddress: true };
    }
    const [kind, name] = [builtTextAt(spec, 'sourceRef', 'kind'), builtTextAt(spec, 'sourceRef', 'name')];
    const namespace = builtTextAt(spec, 'sourceRef', 'namespace') || resource.namespace;
    const key = `${kind}/${name}`;
    const sameNamed = this.objects.get(key) ?? [];
    const object = builtAt((sameNamed.find((it) => it.namespace === namespace) ?? sameNamed[0])?.root, 'spec');
    const isGit = kind === 'GitRepository';
    const refs = isGit ? [...builtMembersAt(object, 'ref').values()] : [];
    const byAddress = isGit ? this.repositoryAt(builtTextAt(object, 'url')) : 'unsure';
    return {
      key,
      repository: name === BOOTSTRAP_SOURCE ? 'own' : byAddress,
      isPinned: refs.some((ref) => !MAIN_BRANCHES.includes(builtTextAt(ref))),
      hasAddress: object !== undefined,
    };
  }

  /** A path starts at the git root, or else at the nearest folder that has it, as for an OCI artifact. */
  locate(declaration: Declaration): { root: string; folder: string } | undefined {
    const { loader, gitRoot } = this;
    const { repository, hasAddress } = this.sourceOf(declaration);
    if (repository === 'other') return undefined;
    const path = join('/', declaration.path);
    if (path === join('/')) {
      // Every source has a root, so it takes another sign that this root is meant.
      const root = gitRoot ?? loader.realPath(process.cwd());
      const hasKustomization = KUSTOMIZATION_NAMES.some((name) => loader.typeOf(within(root, name)));
      const isNear = isWithin(root, declaration.resource.origin.file);
      return isNear && (repository === 'own' || (!hasAddress && hasKustomization)) ? { root, folder: root } : undefined;
    }
    const above = foldersUpFrom(dirname(declaration.resource.origin.file)).slice(0, -1);
    for (const root of gitRoot === undefined ? above : [gitRoot, ...above.filter((it) => isWithin(gitRoot, it))]) {
      const folder = inOneSpelling(resolve(join(root, path)));
      if (loader.typeOf(folder) === 'folder') return { root, folder: loader.realPath(folder) };
    }
    return undefined;
  }

  private repositoryAt(url: string): DeclaredSource['repository'] {
    const name = repositoryNameOf(url);
    if (name === undefined) return 'unsure';
    return this.ownNames.has(name) ? 'own' : this.hasRemotes ? 'other' : 'unsure';
  }
}
