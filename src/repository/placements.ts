/** Where a resource ends up: in which builds, in which namespace, and with what around its name. */
import { resourceAt } from '../schema/resource.js';
import { textAt } from '../yaml/lookup.js';
import { parentsOf, parentsOfKustomization, withComponents } from './builds.js';
import type { Kustomization } from './kustomization.js';
import type { Repository } from './repository.js';
import { subjectOf } from './targets.js';
import { transformationsBy, type Transformation } from './transformations.js';

/** The kustomizations on one way from a file to the cluster, the innermost first. Empty if nothing builds the file. */
export type Chain = readonly Kustomization[];

export interface Affixes {
  prefix: string;
  suffix: string;
}

export interface Placement {
  chain: Chain;
  /** Each that it has had, the written one first. The last is the one that it ends in. */
  namespaces: string[];
  /** What stands around its name after each step, from nothing on. */
  affixes: Affixes[];
}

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

  /** `namespace` is the one that the resource is written with. */
  place(chain: Chain, namespace: string | undefined): Placement {
    const namespaces = namespace ? [namespace] : [];
    let last: Affixes = { prefix: '', suffix: '' };
    const affixes = [last];
    for (const by of new Set(chain.flatMap((step) => withComponents(this.repository, step)))) {
      for (const naming of this.namingsBy(by)) {
        if (naming.type === 'namespace') namespaces.push(naming.namespace);
        if (naming.type !== 'name') continue;
        last = { prefix: naming.prefix + last.prefix, suffix: last.suffix + naming.suffix };
        affixes.push(last);
      }
    }
    return { chain, namespaces, affixes };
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
