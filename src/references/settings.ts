/** The names in a kustomization: the names of generated objects, and the names by which settings select resources. */
import { resolveIn } from '../files/paths.js';
import { emptyKustomization } from '../kustomize/gitops/declaration.js';
import { withFluxSpec } from '../kustomize/gitops/flux.js';
import type { Selector } from '../kustomize/selector.js';
import { settingsOfPlugin } from '../kustomize/settings/built-ins.js';
import { Fields } from '../kustomize/settings/fields.js';
import type { Generator, Kustomization, Replacement } from '../kustomize/settings/kustomization.js';
import { readReplacement } from '../kustomize/settings/read.js';
import type { Origin } from '../kustomize/tree/origin.js';
import { builtAt, builtTextAt, type BuiltValue } from '../kustomize/tree/tree.js';
import {
  fieldMatches,
  formsOf,
  patchesAny,
  targetsAny,
  treeOfNode,
  writtenKustomization,
} from '../kustomize/written.js';
import { patchesWithFile, type Layer } from '../repository/layer.js';
import { affixed, scopeOf, type Placement, type Placements } from '../repository/placements.js';
import { typeOfResource, type ObjectType, type Route } from '../schema/references/index.js';
import { unescapePointerToken } from '../support/json-pointer.js';
import { itemsAt, textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { builtBy, type Candidates } from './candidates.js';
import type { DefinedObject, Names, NameReference } from './names.js';
import { nodeLocationOf, rootsInString, occurrencesAt, nodesAt, type NodeWithPath } from './occurrences.js';
import { addUses } from './uses.js';

export interface InventoryContext {
  names: Names;
  placer: Placements;
  /** Whether a scalar may hold a name that is sought. Other references are not kept. */
  matters(text: string): boolean;
  /** Ask only once all resources are known. */
  resources(): Candidates;
}

const SCALED = ['Deployment', 'StatefulSet', 'ReplicaSet', 'ReplicationController'].map((kind) => ({
  kind,
  group: '',
}));

function placementsOf(builders: Layer[], { placer }: InventoryContext, namespace?: string): Placement[] {
  const chains = builders.length > 0 ? builders.flatMap((kustomization) => placer.chainsFrom(kustomization)) : [[]];
  return chains.map((chain) => placer.place(chain, namespace));
}

/** `picker` has a `name`, and may have a `kind` and a `namespace`. */
function addSelector(
  selector: NodeWithPath,
  builders: Layer[],
  context: InventoryContext,
  more: Partial<NameReference> = {},
): void {
  const kinds =
    textAt(selector.value, 'kind')
      ?.replace(/^\^?\(?|\)?\$?$/g, '')
      .split('|') ?? [];
  const group = textAt(selector.value, 'group');
  const types = kinds.every((kind) => /^\w+$/.test(kind))
    ? kinds.map((kind): ObjectType => ({ kind, group: group && /^[\w-]+(\.[\w-]+)+$/.test(group) ? group : undefined }))
    : [];
  const namespaces = occurrencesAt(selector, 'namespace');
  context.names.namespaces.push(...namespaces);
  for (const occurrence of occurrencesAt(selector, 'name')) {
    const placements = placementsOf(builders, context);
    // A component that nothing lists may be meant for any build.
    const isUnlisted = placements.every(({ chain }) => scopeOf(chain)?.kustomization.isComponent);
    const looseReach = isUnlisted && namespaces.length === 0 ? 'any-namespace' : 'namespace';
    const reach = builders.length > 0 && !isUnlisted ? 'setting' : looseReach;
    context.names.uses.push({
      types,
      occurrence,
      namespace: namespaces[0]?.name,
      placements,
      reach,
      isPlural: true,
      ...more,
    });
  }
}

/** Spares reading the resources that a patch is plainly not for. */
function mayBeTarget(targets: Selector[], kind: string, names: string[]): boolean {
  return targets.some((target) => fieldMatches(target.kind, [kind]) && fieldMatches(target.name, names));
}

/** The one name that all the targets ask for, if that is no pattern. */
function plainNameOf(targets: Selector[]): string | undefined {
  const name = targets[0]?.name ?? '';
  return /^[\w-]+$/.test(name) && targets.every((target) => target.name === name) ? name : undefined;
}

/** The objects that a patch changes, each with the placements in which the patch acts. */
function patchedBy(
  patch: NodeWithPath,
  targets: Selector[],
  builders: Layer[],
  context: InventoryContext,
): DefinedObject[] {
  const scopes = new Set(placementsOf(builders, context).flatMap(({ chain }) => scopeOf(chain) ?? []));
  const body = targets.length === 0 ? treeOfNode(patch.value, patch.tree.document) : undefined;
  const name = body ? builtTextAt(body, 'metadata', 'name') : plainNameOf(targets);
  const reached = new Set(builtBy([...scopes], context.resources(), name).map(({ definition }) => definition));
  return [...reached].flatMap((definition) => {
    const { resource, occurrence } = definition;
    if (!resource) return [];
    const placements = definition.placements.filter(({ chain }) =>
      chain.some((kustomization) => scopes.has(kustomization)),
    );
    const names = placements.flatMap(({ affixes }) => affixes.map((context) => affixed(occurrence.name, context)));
    if (targets.length > 0 && !mayBeTarget(targets, resource.kind ?? '', names)) return [];
    const forms = formsOf(resource.open(), { names, namespaces: placements.flatMap(({ namespaces }) => namespaces) });
    const isPatched = body ? patchesAny(body, forms) : targets.some((target) => targetsAny(target, forms));
    return isPatched ? { ...definition, placements } : [];
  });
}

function routeOf(pointer: string): Route {
  const steps = pointer.split('/').slice(1);
  return steps.map((step) => (/^(\d+|-)$/.test(step) ? Number(step) || 0 : unescapePointerToken(step)));
}

function valueOnRoute(value: Value | undefined, route: Route): Value | undefined {
  return route.reduce((outer, step) => (typeof step === 'number' ? itemsAt(outer)[step] : valueAt(outer, step)), value);
}

/** The `target` of each item that lists the patch's file. */
function targetsOfFile({ tree }: NodeWithPath, builders: Layer[]): Selector[] {
  const patches = builders.flatMap((layer) => patchesWithFile(layer, tree.file.about.path ?? ''));
  return patches.flatMap(({ target }) => target ?? []);
}

/** A map is a strategic merge patch, and a list a JSON patch. `builders` is empty for a patch that nothing lists. */
export function addPatch(
  patch: NodeWithPath,
  builders: Layer[],
  context: InventoryContext,
  targets: Selector[] = targetsOfFile(patch, builders),
): void {
  const { names } = context;
  const patched = patchedBy(patch, targets, builders, context);
  const model = patched[0]?.resource?.open();
  const namespace = textAt(patch.value, 'metadata', 'namespace') ?? (targets[0]?.namespace || undefined);
  const written = { apiVersion: textAt(patch.value, 'apiVersion'), kind: textAt(patch.value, 'kind') };
  const holder = model ?? { ...written, kind: targets[0]?.kind || written.kind, namespace };
  const placements = model ? patched.flatMap((one) => one.placements) : placementsOf(builders, context, namespace);
  names.bodies.push({ place: nodeLocationOf(patch), type: typeOfResource(holder), placements });
  if (patch.value.kind === 'map') {
    const types = [typeOfResource(written)];
    for (const metadata of nodesAt(patch, 'metadata'))
      addSelector(metadata, builders, context, { types, isPlural: false });
    addUses(context, { located: patch, holder, placements });
    return;
  }
  for (const operation of nodesAt(patch, '*')) {
    const route = routeOf(textAt(operation.value, 'path') ?? '');
    const parent = valueOnRoute(valueAt(model?.entry.value), route.slice(0, -1));
    if (route.at(-1) === 'namespace' && !route.includes('values'))
      names.namespaces.push(...occurrencesAt(operation, 'value'));
    for (const located of nodesAt(operation, 'value')) addUses(context, { located, holder, placements, route, parent });
  }
}

/**
 * The location of each value of `tree`, which is read from `located`. A value under an alias has the alias's location.
 */
function collectNodes(
  tree: BuiltValue,
  located: NodeWithPath,
  nodes: Map<Origin, NodeWithPath>,
): Map<Origin, NodeWithPath> {
  nodes.set(tree.origin, located);
  if (tree.kind === 'list') nodesAt(located, '*').forEach((item, at) => collectNodes(tree.items[at]!, item, nodes));
  for (const [key, member] of tree.kind === 'map' ? tree.members : []) {
    for (const inner of key ? nodesAt(located, [key]) : []) collectNodes(member, inner, nodes);
  }
  return nodes;
}

/** The nodes of the entries that exist. */
type NodeFinder = (...entries: ({ origin: Origin } | undefined)[]) => NodeWithPath[];

function addInlinePatches(
  { patches }: Kustomization,
  nodesOf: NodeFinder,
  builders: Layer[],
  context: InventoryContext,
): void {
  for (const { target, inline } of patches) {
    for (const selector of nodesOf(target)) addSelector(selector, builders, context, { isPattern: true });
    for (const written of nodesOf(inline)) {
      // Flux's deprecated fields hold their patches as data.
      const isText = written.value.kind === 'scalar';
      const bodies = isText ? rootsInString(written) : [written];
      if (isText && bodies.length > 0) context.names.openedStrings.push(...occurrencesAt(written, []));
      for (const body of bodies) addPatch(body, builders, context, target ? [target] : []);
    }
  }
}

function addGenerator(
  { kind, behavior }: Generator,
  located: NodeWithPath,
  builders: Layer[],
  context: InventoryContext,
): void {
  const type = { kind, group: '' };
  if (behavior === 'merge' || behavior === 'replace') {
    return addSelector(located, builders, context, { types: [type], isPlural: false });
  }
  const namespace = textAt(located.value, 'namespace');
  context.names.namespaces.push(...occurrencesAt(located, 'namespace'));
  for (const occurrence of occurrencesAt(located, 'name')) {
    context.names.definitions.push({
      type,
      occurrence,
      namespace,
      placements: placementsOf(builders, context, namespace),
    });
  }
}

/** Undefined for a generator's file, which may hold anything. */
function settingsIn(tree: BuiltValue, root: NodeWithPath, builders: Layer[]): Kustomization | undefined {
  const { about } = root.tree.file;
  const none = emptyKustomization('', tree.origin);
  // Flux's `targetNamespace` is a reference of the resource.
  if (builders[0]?.tool === 'flux')
    return { ...withFluxSpec(none, builtAt(tree, 'spec') ?? tree), namespace: undefined };
  if (root.tree.holder || builtTextAt(tree, 'apiVersion') === 'builtin') return settingsOfPlugin(tree, '');
  const isReplacements = builders
    .flatMap((layer) => [layer.kustomization, ...layer.plugins])
    .some(({ replacements, folder }) =>
      replacements.some(({ path }) => path && resolveIn(folder, path.text) === about.path),
    );
  if (!isReplacements) return about.isData() ? undefined : writtenKustomization(tree);
  // The file holds one replacement, or a list.
  const read = (item: BuiltValue): Replacement =>
    Fields.read(item, 'a replacement', { isStrict: false, failures: [] }, readReplacement);
  return { ...none, replacements: (tree.kind === 'list' ? tree.items : [tree]).map(read) };
}

/**
 * `root` is a kustomization, a Flux one, or a file that `builders` read their settings from. Returns the step that adds
 * the patches, once all resources are known.
 */
export function addSettings(root: NodeWithPath, builders: Layer[], context: InventoryContext): () => void {
  const { names } = context;
  if (builders[0]?.tool !== 'flux') {
    names.bodies.push({ place: nodeLocationOf(root), type: undefined, placements: placementsOf(builders, context) });
  }
  const tree = treeOfNode(root.value, root.tree.document);
  const settings = settingsIn(tree, root, builders);
  if (!settings) return () => undefined;
  const nodes = collectNodes(tree, root, new Map());
  const nodesOf: NodeFinder = (...entries) => entries.flatMap((entry) => (entry && nodes.get(entry.origin)) ?? []);

  names.namespaces.push(...nodesOf(settings.namespace).flatMap((located) => occurrencesAt(located, [])));
  names.namespaces.push(...nodesOf(...settings.helmCharts).flatMap((chart) => occurrencesAt(chart, 'namespace')));
  for (const generator of settings.generators) {
    for (const located of nodesOf(generator)) addGenerator(generator, located, builders, context);
  }
  for (const item of nodesOf(...settings.replicas)) addSelector(item, builders, context, { types: SCALED });
  for (const item of nodesOf(...settings.vars.map(({ object }) => object))) addSelector(item, builders, context);
  for (const { source, targets = [] } of settings.replacements) {
    for (const selector of nodesOf(source)) addSelector(selector, builders, context);
    for (const selector of nodesOf(...targets.flatMap(({ select, reject }) => [select, ...reject]))) {
      addSelector(selector, builders, context, { isPattern: true });
    }
  }
  const inline = nodesOf(...settings.plugins.transformers, ...settings.plugins.generators).flatMap((item) => {
    const configurations = rootsInString(item);
    if (configurations.length > 0) names.openedStrings.push(...occurrencesAt(item, []));
    return configurations.map((configuration) => addSettings(configuration, builders, context));
  });
  return () => {
    addInlinePatches(settings, nodesOf, builders, context);
    for (const step of inline) step();
  };
}
