/** Where a resource ends up: in which builds, in which namespace, and with what around its name. It needs no sound build. */
import { displayPath, resolveIn } from '../files/paths.js';
import type { BuiltResource } from '../kustomize/resource.js';
import type { Selector } from '../kustomize/selector.js';
import type { Kustomization, Patch } from '../kustomize/settings/kustomization.js';
import { formsOf, targetsAny } from '../kustomize/written.js';
import type { Resource } from '../schema/resource.js';
import { KyeditError } from '../support/errors.js';
import { groupedBy } from '../support/grouped.js';
import { itemsAt, textAt } from '../yaml/lookup.js';
import { includersOf, parentsOf, withComponents } from './builds.js';
import { documentsIn } from './documents.js';
import type { Layer } from './layer.js';
import type { Repository } from './repository.js';

/**
 * The layers on the way from a file to the cluster, the innermost first. Empty if nothing builds the file. Ways that
 * differ only in layers that rename nothing are one chain, which has the layers of all.
 */
export type Chain = readonly Layer[];

export interface Affixes {
  prefix: string;
  suffix: string;
}

export interface Placement {
  chain: Chain;
  /** Each that it has had, the written one first. */
  namespaces: string[];
  /** The final namespace, if anything sets it. */
  namespace: string | undefined;
  /** What stands around its name after each step, from nothing on. */
  affixes: Affixes[];
}

/** A JSON patch that sets the namespace, or removes it. */
interface NamespacePatch {
  target: Selector;
  namespace: string | undefined;
}

const NAMESPACE_POINTER = '/metadata/namespace';
/** Overlays that include each other in a lattice double the ways at each level. */
const MOST_WAYS_INTO_A_BUILD = 4000;

export const affixed = (name: string, { prefix, suffix }: Affixes): string => prefix + name + suffix;

/** The layer whose resources the settings of the first layer act on. For a component, that is whoever lists it. */
export function scopeOf(chain: Chain): Layer | undefined {
  return chain.find(({ kustomization }) => !kustomization.isComponent) ?? chain.at(-1);
}

const setsNames = ({ namespace, namePrefix, nameSuffix }: Kustomization): boolean =>
  Boolean(namespace ?? namePrefix ?? nameSuffix);

function requireFewWays(chains: readonly Chain[], { file, document }: Layer): void {
  const counts = new Map<Layer | undefined, number>();
  for (const chain of chains) counts.set(chain.at(-1), (counts.get(chain.at(-1)) ?? 0) + 1);
  if ([...counts.values()].every((count) => count <= MOST_WAYS_INTO_A_BUILD)) return;
  const reason = "one build includes this in over 4,000 ways that each rename it, which is kyedit's limit";
  throw new KyeditError('LIMIT', reason, { ...document.locationOf(document.root), file: displayPath(file) });
}

export class Placements {
  private readonly chains = new Map<Layer, Chain[]>();
  private readonly numbers = new Map<Layer, number>();
  private readonly renamers = new Map<Layer, Layer[]>();
  private readonly namespacePatches = new Map<Layer, NamespacePatch[]>();

  /** `edited` has the settings that an unsaved edit gives to some layers. */
  constructor(
    private readonly repository: Repository,
    private readonly edited: ReadonlyMap<Layer, Kustomization> = new Map(),
  ) {}

  /** Searches the repository. */
  chainsOfFile(path: string | undefined): Chain[] {
    if (path === undefined) return [[]];
    this.repository.searchAround(path);
    const chains = parentsOf(this.repository, path).flatMap((parent) => this.chainsFrom(parent));
    return chains.length > 0 ? chains : [[]];
  }

  chainsFrom(layer: Layer): Chain[] {
    const known = this.chains.get(layer);
    if (known) return known;
    // A cycle ends here.
    this.chains.set(layer, []);
    const above = includersOf(this.repository, layer).flatMap((includer) => this.chainsFrom(includer));
    const chains = this.merged((above.length > 0 ? above : [[]]).map((chain) => [layer, ...chain]));
    requireFewWays(chains, layer);
    this.chains.set(layer, chains);
    return chains;
  }

  /** `written` is the namespace that the file has. Without a `resource`, no patch is taken into account. */
  place(chain: Chain, written: string | undefined, resource?: Resource): Placement {
    const steps = [written];
    let last: Affixes = { prefix: '', suffix: '' };
    const affixes = [last];
    let forms: BuiltResource[] | undefined;
    const top = chain.at(-1);
    for (const layer of new Set(chain.flatMap((step) => this.renamersIn(step)))) {
      for (const { target, namespace } of this.namespacePatchesOf(layer)) {
        if (resource && targetsAny(target, (forms ??= formsOf(resource)))) steps.push(namespace);
      }
      // Flux's prefix and suffix replace the prefix and suffix of the kustomization in its path.
      const flux =
        top?.tool === 'flux' && top !== layer && top.folder === layer.folder ? this.settingsOf(top)[0] : undefined;
      for (const { namespace, namePrefix, nameSuffix } of this.settingsOf(layer)) {
        if (namespace) steps.push(namespace.text);
        if (namePrefix && !flux?.namePrefix) affixes.push((last = { ...last, prefix: namePrefix.text + last.prefix }));
        if (nameSuffix && !flux?.nameSuffix) affixes.push((last = { ...last, suffix: last.suffix + nameSuffix.text }));
      }
    }
    return { chain, namespaces: steps.flatMap((step) => step || []), namespace: steps.at(-1) || undefined, affixes };
  }

  private settingsOf(layer: Layer): Kustomization[] {
    return [this.edited.get(layer) ?? layer.kustomization, ...layer.plugins];
  }

  private merged(chains: Chain[]): Chain[] {
    if (chains.length === 1) return chains;
    const numberOf = (layer: Layer): number =>
      this.numbers.get(layer) ?? this.numbers.set(layer, this.numbers.size).size - 1;
    const keyOf = (chain: Chain): string =>
      [scopeOf(chain)!, ...chain.filter((layer) => this.renamersIn(layer).length > 0), chain.at(-1)!]
        .map(numberOf)
        .join();
    return [...groupedBy(chains, keyOf).values()].map(([first, ...others]) => {
      const inner = new Set([first!, ...others].flatMap((chain) => chain.slice(0, -1)));
      return [...inner, first!.at(-1)!];
    });
  }

  /** The layer and its components, as far as they change names or namespaces. */
  private renamersIn(layer: Layer): Layer[] {
    const renames = (step: Layer): boolean =>
      this.settingsOf(step).some(setsNames) || this.namespacePatchesOf(step).length > 0;
    const renamers = this.renamers.get(layer) ?? withComponents(this.repository, layer).filter(renames);
    this.renamers.set(layer, renamers);
    return renamers;
  }

  private namespacePatchesOf(layer: Layer): NamespacePatch[] {
    const patches =
      this.namespacePatches.get(layer) ??
      [layer.kustomization, ...layer.plugins].flatMap(({ patches, folder }) =>
        patches.flatMap((patch) => this.namespacesSetBy(patch, folder)),
      );
    this.namespacePatches.set(layer, patches);
    return patches;
  }

  private namespacesSetBy({ target, path, inline }: Patch, folder: string): NamespacePatch[] {
    if (!target) return [];
    const text = path ? this.repository.textOf(resolveIn(folder, path.text)) : (inline?.text ?? '');
    if (!text.includes(NAMESPACE_POINTER)) return [];
    return documentsIn(text)
      .flatMap(({ root }) => itemsAt(root))
      .filter((operation) => textAt(operation, 'path') === NAMESPACE_POINTER && textAt(operation, 'op') !== 'test')
      .map((operation) => ({ target, namespace: textAt(operation, 'value') }));
  }
}
