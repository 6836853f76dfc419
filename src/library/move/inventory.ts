/** Reads the definitions and uses of names out of files. */
import { dirname } from 'node:path';
import { mayHoldAny } from '../../edit/select/required-words.js';
import { KyeditError } from '../../errors.js';
import { fluxKustomization } from '../../repository/flux.js';
import type { Kustomization } from '../../repository/kustomization.js';
import type { Chain, Placements } from '../../repository/placements.js';
import { typeMadeBy, typeOfResource } from '../../schema/references/index.js';
import { resourcesOf, type Resource } from '../../schema/resource.js';
import { isAbsent } from '../../yaml/lookup.js';
import { deref } from '../../yaml/nodes.js';
import { Source } from '../../yaml/source.js';
import { addConfiguredUses } from './configured-uses.js';
import type { Definition, Names } from './names.js';
import { addPatch, addSettings, type Surroundings } from './settings.js';
import { rootOf, sitesAt, type KnownFile, type Spot, type Tree } from './spots.js';
import { addUses } from './uses.js';

export interface Inventory extends Names {
  /** Every resource and document of the files, whatever its role. */
  roots: { spot: Spot; resource: Resource }[];
  /** The first fault of each file that has one. */
  faults: Map<KnownFile, KyeditError>;
}

/** A smaller file is taken whole, so that a misspelt name gets its suggestions. */
const SIFTED_FROM = 2 ** 20;

type Sieve = (text: string) => boolean;

/** Of a large file, only the resources that may spell one of `sought`, even as in `MY_NAME`, and the builds are kept. */
function sieveFor(file: KnownFile, sought: readonly string[] | undefined): Sieve {
  if (!sought || file.text.length < SIFTED_FROM) return () => true;
  const folded = (text: string): string => text.toLowerCase().replaceAll('_', '-');
  const words = [...sought, 'Kustomization'].map(folded);
  return (text) => mayHoldAny(folded(text), words);
}

function treesOf(file: KnownFile, { faults }: Inventory, name: string, keeps: Sieve): Tree[] {
  const source = new Source(file.text, { ...file.about.sourceOptions, template: false });
  return [...source.spans.keys()].flatMap((index) => {
    try {
      if (source.spans.length > 1 && !keeps(source.textOf(index))) return [];
      const document = source.read(index);
      return isAbsent(document.root) ? [] : { file, document };
    } catch (error) {
      if (!(error instanceof KyeditError)) throw error;
      if (!faults.has(file) && source.textOf(index).includes(name)) faults.set(file, error);
      return [];
    }
  });
}

function rootsOf(tree: Tree, keeps: Sieve): Inventory['roots'] {
  const roots = resourcesOf(tree.document).map((resource, index) => ({
    resource,
    spot: resource.entry.parent ? { tree, route: ['items', index], value: deref(resource.entry.value) } : rootOf(tree),
  }));
  return roots.filter(
    ({ spot: { value } }) => value.kind !== 'map' || value.source === undefined || keeps(value.source),
  );
}

function addResource(spot: Spot, resource: Resource, chains: Chain[], { names, placer }: Surroundings): void {
  const type = typeOfResource(resource);
  const placements = chains.map((chain) => placer.place(chain, resource.namespace, resource));
  const [site] = sitesAt(spot, 'metadata.name');
  if (site) {
    const definition: Definition = { type, site, namespace: resource.namespace, placements, resource };
    const made = typeMadeBy(resource);
    names.definitions.push(definition);
    if (made) names.definitions.push({ ...definition, type: made, resource: undefined, maker: definition });
  }
  names.namespaces.push(...sitesAt(spot, 'metadata.namespace'));
  names.bodies.push({ spot, type, placements });
  addUses(names, { spot, holder: resource, placements });
  addConfiguredUses(names, spot, resource, placements);
}

/** The repository's own object for a Flux Kustomization, as chains hold that one. */
function fluxBuildOf({ about }: KnownFile, resource: Resource): Kustomization | undefined {
  const folder = about.path && fluxKustomization(about.path, resource)?.folder;
  const listings = folder ? about.repository.listingsOf(folder) : [];
  return listings.find(({ by }) => by.file === about.path && by.document.index === resource.document.index)?.by;
}

/** Returns the step that has to wait until all resources are known, as a patch stands where they do. */
function addRoot({ spot, resource }: Inventory['roots'][number], around: Surroundings): (() => void) | undefined {
  const { file } = spot.tree;
  const { path, repository } = file.about;
  const chains = around.placer.chainsOfFile(path);
  const role = file.about.roleOf(resource);
  const listings = path === undefined ? [] : repository.listingsOf(path);
  const listers = listings.map(({ by }) => by);
  if (role === 'kustomization') {
    const by = path === undefined ? undefined : repository.kustomizationIn(dirname(path));
    return addSettings(spot, by ? [by] : [], around);
  }
  if (role === 'patch' || (role !== 'template' && file.about.isPatch())) {
    return () =>
      addPatch(
        spot,
        listings.filter(({ use }) => use === 'patch').map(({ by }) => by),
        around,
      );
  }
  if (file.about.isData() || resource.apiVersion === 'builtin') return addSettings(spot, listers, around);
  if (resource.kind === undefined || role === 'kubeconfig' || role === 'values' || role === 'chart') {
    around.names.bodies.push({ spot, type: undefined, placements: [] });
    return undefined;
  }
  addResource(spot, resource, chains, around);
  const flux = fluxBuildOf(file, resource);
  return flux && addSettings(spot, [flux], around);
}

/** A document that cannot be read counts as a fault only if it holds `name`. `sought` are all names that matter. */
export function takeInventory(
  files: readonly KnownFile[],
  name: string,
  placer: Placements,
  sought?: readonly string[],
): Inventory {
  const names: Inventory = {
    definitions: [],
    uses: [],
    namespaces: [],
    bodies: [],
    openedStrings: [],
    texts: [],
    roots: [],
    faults: new Map(),
  };
  for (const file of files) {
    const isYaml = file.isTarget || /(\.ya?ml|\.json|Kustomization)$/.test(file.name) || !file.about.isData();
    const keeps = sieveFor(file, sought);
    if (!isYaml || file.about.isTemplate(file.text)) names.texts.push(file);
    else
      for (const root of treesOf(file, names, name, keeps).flatMap((tree) => rootsOf(tree, keeps)))
        names.roots.push(root);
  }
  const waiting = names.roots.map((root) => addRoot(root, { names, placer }));
  for (const step of waiting) step?.();
  return names;
}
