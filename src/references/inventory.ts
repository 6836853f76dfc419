/** Reads the definitions and uses of names out of files. */
import { dirname } from 'node:path';
import { FEW_NAMES, mayHoldAny } from '../edit/select/required-words.js';
import { fluxLayer, type Layer } from '../repository/layer.js';
import type { Placement, Placements } from '../repository/placements.js';
import { typeOfResource } from '../schema/references/index.js';
import {
  isKubeconfig,
  itemResource,
  listItems,
  resourceAt,
  transientEntry,
  type Resource,
} from '../schema/resource.js';
import { KyeditError } from '../support/errors.js';
import { isAbsent } from '../yaml/lookup.js';
import { deref } from '../yaml/nodes.js';
import { Source, type Document } from '../yaml/source.js';
import { candidatesAmong, type Candidates } from './candidates.js';
import { addConfiguredUses } from './configured-uses.js';
import { applyDeclaredScopes } from './declared-scopes.js';
import { DocumentCache } from './document-cache.js';
import { addMarkers } from './markers.js';
import { noNames, type Names } from './names.js';
import {
  foldName,
  nodeLocationOf,
  occurrencesAt,
  type KnownFile,
  type NodeLocation,
  type NodeWithPath,
  type Tree,
} from './occurrences.js';
import { addPatch, addSettings, type InventoryContext } from './settings.js';
import { addDefinitions, addUses } from './uses.js';

export interface Inventory extends Names {
  kubeconfigs: NodeLocation[];
  /** The first fault of each faulty file. */
  faults: Map<KnownFile, KyeditError>;
}

/** A document or an item of a List, whatever its role. */
interface Root {
  located: NodeWithPath;
  resource: Resource;
}

/** A smaller file is taken whole, so that a misspelt name gets its suggestions. */
const FILTERED_FROM = 2 ** 20;

type TextFilter = (text: string) => boolean;

/** Of a large file, only the resources that may spell one of `sought`, even as in `MY_NAME`, and the builds are kept. */
function textFilterFor(file: KnownFile, sought: readonly string[] | undefined): TextFilter {
  if (!sought || sought.length > FEW_NAMES || file.text.length < FILTERED_FROM) return () => true;
  const words = [...sought, 'Kustomization'].map(foldName);
  return (text) => mayHoldAny(foldName(text), words);
}

/** Gives one list to all the resources of a file that end up alike. */
function sharedPlacements({ about }: KnownFile, placer: Placements): (resource: Resource) => Placement[] {
  const chains = placer.chainsOfFile(about.path);
  const known = new Map<string, Placement[]>();
  return (resource) => {
    const fresh = chains.map((chain) => placer.place(chain, resource.namespace, resource));
    const key = JSON.stringify(fresh.map(({ namespace, namespaces }) => [namespace, namespaces]));
    const placements = known.get(key) ?? fresh;
    known.set(key, placements);
    return placements;
  };
}

function* documentsOf(file: KnownFile, { faults }: Inventory, name: string, keeps: TextFilter): Generator<Document> {
  const source = new Source(file.text, { ...file.about.sourceOptions, template: false });
  for (const index of source.spans.keys()) {
    if (file.documents?.has(index) === false) continue;
    try {
      if (source.spans.length > 1 && !keeps(source.textOf(index))) continue;
      const document = source.read(index);
      if (!isAbsent(document.root)) yield document;
    } catch (error) {
      if (!(error instanceof KyeditError)) throw error;
      if (!faults.has(file) && source.textOf(index).includes(name)) faults.set(file, error);
    }
  }
}

function* rootsOf(tree: Tree, document: Document, keeps: TextFilter): Generator<Root> {
  const whole = resourceAt(document, document.holder);
  const items = listItems(whole);
  if (!items) yield { resource: whole, located: { tree, route: [], value: deref(document.root) } };
  for (const [index, entry] of items?.entries() ?? []) {
    const { value } = entry;
    if (value.kind === 'map' && value.source !== undefined && !keeps(value.source)) continue;
    const resource = itemResource(whole, transientEntry(entry));
    yield { resource, located: { tree, route: ['items', index], value: deref(resource.entry.value) } };
  }
}

function addResource(
  located: NodeWithPath,
  resource: Resource,
  placements: Placement[],
  context: InventoryContext,
): void {
  const { names } = context;
  const type = typeOfResource(resource);
  addDefinitions(names, located, resource, placements);
  names.namespaces.push(...occurrencesAt(located, 'metadata.namespace'));
  names.bodies.push({ place: nodeLocationOf(located), type, placements });
  const references = addUses(context, { located, holder: resource, placements });
  addConfiguredUses(names, located, resource, placements, references);
}

/** The repository's own object for a Flux Kustomization, as chains hold that object. */
function fluxBuildOf({ about }: KnownFile, resource: Resource): Layer | undefined {
  const folder = about.path && fluxLayer(about.path, resource, about.repository.builder.files)?.folder;
  const entries = folder ? about.repository.entriesNaming(folder) : [];
  const layers = entries.map(({ kustomization }) => kustomization).filter(({ file }) => file === about.path);
  // A removal that is not saved yet has shifted the documents.
  return layers.find(({ document }) => document.index === resource.document.index) ?? layers[0];
}

/** Returns the step that has to wait until all resources are known, as a patch stands where they do. */
function addRoot(
  { located, resource }: Root,
  context: InventoryContext,
  placementsOf: (resource: Resource) => Placement[],
): (() => void) | undefined {
  const { file } = located.tree;
  const { path, repository } = file.about;
  const role = file.about.roleOf(resource);
  const entries = path === undefined ? [] : repository.entriesNaming(path);
  const listers = entries.map(({ kustomization }) => kustomization);
  if (role === 'kustomization') {
    const kustomization = path === undefined ? undefined : repository.kustomizationIn(dirname(path));
    return addSettings(located, kustomization ? [kustomization] : [], context);
  }
  if (role === 'patch' || (role !== 'template' && file.about.isPatch())) {
    return () =>
      addPatch(
        located,
        entries.filter(({ use }) => use === 'patch').map(({ kustomization }) => kustomization),
        context,
      );
  }
  if (file.about.isData() || resource.apiVersion === 'builtin') return addSettings(located, listers, context);
  if (resource.kind === undefined || role === 'kubeconfig' || role === 'values' || role === 'chart') {
    context.names.bodies.push({ place: nodeLocationOf(located), type: undefined, placements: [] });
    return undefined;
  }
  addResource(located, resource, placementsOf(resource), context);
  const flux = fluxBuildOf(file, resource);
  return flux && addSettings(located, [flux], context);
}

/** A document that cannot be read counts as a fault only if it holds `name`. `sought` are all names that matter; without them, it is only the definitions that count. */
export function takeInventory(
  files: readonly KnownFile[],
  name: string,
  placer: Placements,
  sought?: readonly string[],
): Inventory {
  const names: Inventory = {
    ...noNames(),
    kubeconfigs: [],
    faults: new Map(),
  };
  const readable: KnownFile[] = [];
  for (const file of files) {
    const isYaml = file.isTarget || /(\.ya?ml|\.json|Kustomization)$/.test(file.name) || !file.about.isData();
    (isYaml && !file.about.isTemplate(file.text) ? readable : names.texts).push(file);
  }
  const words = sought?.map(foldName) ?? [];
  const matters = (text: string): boolean =>
    words.length > FEW_NAMES || words.some((word) => foldName(text).includes(word));
  let resources: Candidates | undefined;
  const context = { names, placer, matters, resources: () => (resources ??= candidatesAmong(names.definitions)) };
  const cache = new DocumentCache();
  const waiting: (() => void)[] = [];
  for (const file of readable) {
    const keeps = textFilterFor(file, sought);
    let placementsOf: ((resource: Resource) => Placement[]) | undefined;
    for (const document of documentsOf(file, names, name, keeps)) {
      for (const root of rootsOf(cache.put(file, document), document, keeps)) {
        if (isKubeconfig(root.located.value)) names.kubeconfigs.push(nodeLocationOf(root.located));
        addMarkers(names, root.located);
        const step = addRoot(root, context, (placementsOf ??= sharedPlacements(file, placer)));
        if (step) waiting.push(step);
      }
    }
  }
  applyDeclaredScopes(names.definitions);
  for (const step of waiting) step();
  return names;
}
