/** Where a resource ends up: in which builds, in which namespace, and with what around its name. */
import { resolve } from 'node:path';
import { resourceAt, type Resource } from '../schema/resource.js';
import { itemsAt, textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { parentsOf, parentsOfKustomization, withComponents } from './builds.js';
import { documentsIn } from './documents.js';
import type { Kustomization } from './kustomization.js';
import type { Repository } from './repository.js';
import { isTarget, subjectOf } from './targets.js';
import { transformationsBy, type Transformation } from './transformations.js';

/** The kustomizations on one way from a file to the cluster, the innermost first. Empty if nothing builds the file. */
export type Chain = readonly Kustomization[];

export interface Affixes {
  prefix: string;
  suffix: string;
}

export interface Placement {
  chain: Chain;
  /** Each that it has had, the written one first. */
  namespaces: string[];
  /** The one that it ends in, if anything gives it one. */
  namespace: string | undefined;
  /** What stands around its name after each step, from nothing on. */
  affixes: Affixes[];
}

/** A JSON patch that sets the namespace, or removes it. */
interface NamespacePatch {
  target: Value;
  namespace: string | undefined;
}

const NAMESPACE_POINTER = '/metadata/namespace';
const NAMING_FIELDS = ['namespace', 'targetNamespace', 'namePrefix', 'nameSuffix', 'transformers'];
/** Overlays that include each other in a lattice have more ways than can be listed. */
const MOST_CHAINS = 512;

export const affixed = (name: string, { prefix, suffix }: Affixes): string => prefix + name + suffix;

/** The kustomization whose resources the settings of the first one act on. For a component, that is whoever lists it. */
export function scopeOf(chain: Chain): Kustomization | undefined {
  return chain.find(({ settings }) => textAt(settings, 'kind') !== 'Component') ?? chain.at(-1);
}

export class Placements {
  private readonly chains = new Map<Kustomization, Chain[]>();
  private readonly namespacePatches = new Map<Kustomization, NamespacePatch[]>();
  private readonly namings = new Map<Kustomization, Transformation[]>();

  constructor(private readonly repository: Repository) {}

  /** It searches the repository. */
  chainsOfFile(path: string | undefined): Chain[] {
    if (path === undefined) return [[]];
    this.repository.searchAround(path);
    const chains = parentsOf(this.repository, path).flatMap((parent) => this.chainsFrom(parent));
    return chains.length > 0 ? chains : [[]];
  }

  chainsFrom(kustomization: Kustomization): Chain[] {
    const known = this.chains.get(kustomization);
    if (known) return known;
    // A cycle ends here.
    this.chains.set(kustomization, []);
    const above = parentsOfKustomization(this.repository, kustomization).flatMap((parent) => this.chainsFrom(parent));
    const chains = (above.length > 0 ? above.slice(0, MOST_CHAINS) : [[]]).map((chain) => [kustomization, ...chain]);
    this.chains.set(kustomization, chains);
    return chains;
  }

  /** `written` is the namespace that the file has. Without a `resource`, no patch is taken into account. */
  place(chain: Chain, written: string | undefined, resource?: Resource): Placement {
    const steps = [written];
    let last: Affixes = { prefix: '', suffix: '' };
    const affixes = [last];
    for (const by of new Set(chain.flatMap((step) => withComponents(this.repository, step)))) {
      for (const { target, namespace } of resource ? this.namespacePatchesOf(by) : []) {
        if (resource && isTarget(target, subjectOf(resource))) steps.push(namespace);
      }
      for (const naming of this.namingsBy(by)) {
        if (naming.type === 'namespace') steps.push(naming.namespace);
        if (naming.type !== 'name') continue;
        last = { prefix: naming.prefix + last.prefix, suffix: last.suffix + naming.suffix };
        affixes.push(last);
      }
    }
    return { chain, namespaces: steps.flatMap((step) => step || []), namespace: steps.at(-1) || undefined, affixes };
  }

  private namespacePatchesOf(by: Kustomization): NamespacePatch[] {
    const known = this.namespacePatches.get(by);
    if (known) return known;
    const items = [...itemsAt(by.settings, 'patches'), ...itemsAt(by.settings, 'patchesJson6902')];
    const patches = items.flatMap((item) => {
      const [target, path] = [valueAt(item, 'target'), textAt(item, 'path')];
      const text =
        path === undefined ? (textAt(item, 'patch') ?? '') : this.repository.textOf(resolve(by.folder, path));
      if (!target || !text.includes(NAMESPACE_POINTER)) return [];
      return documentsIn(text)
        .flatMap(({ root }) => itemsAt(root))
        .filter((operation) => textAt(operation, 'path') === NAMESPACE_POINTER && textAt(operation, 'op') !== 'test')
        .map((operation) => ({ target, namespace: textAt(operation, 'value') }));
    });
    this.namespacePatches.set(by, patches);
    return patches;
  }

  private namingsBy(by: Kustomization): Transformation[] {
    // These settings act on every resource alike, so any will do as the subject.
    const namings =
      this.namings.get(by) ??
      transformationsBy(this.repository, by, subjectOf(resourceAt(by.document, by.document.holder)), NAMING_FIELDS);
    this.namings.set(by, namings);
    return namings;
  }
}
