/** The names in a kustomization: those that its generators give, and those by which its settings pick resources. */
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
import type { Definition, Names, Use } from './names.js';
import { placeOf, rootsInString, sitesAt, spotsAt, type Spot } from './occurrences.js';
import { addUses } from './uses.js';

export interface Surroundings {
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

function placementsOf(builders: Layer[], { placer }: Surroundings, namespace?: string): Placement[] {
  const chains = builders.length > 0 ? builders.flatMap((by) => placer.chainsFrom(by)) : [[]];
  return chains.map((chain) => placer.place(chain, namespace));
}

/** `picker` has a `name`, and may have a `kind` and a `namespace`. */
function addPicker(picker: Spot, builders: Layer[], around: Surroundings, more: Partial<Use> = {}): void {
  const kinds =
    textAt(picker.value, 'kind')
      ?.replace(/^\^?\(?|\)?\$?$/g, '')
      .split('|') ?? [];
  const group = textAt(picker.value, 'group');
  const types = kinds.every((kind) => /^\w+$/.test(kind))
    ? kinds.map((kind): ObjectType => ({ kind, group: group && /^[\w-]+(\.[\w-]+)+$/.test(group) ? group : undefined }))
    : [];
  const namespaces = sitesAt(picker, 'namespace');
  around.names.namespaces.push(...namespaces);
  for (const site of sitesAt(picker, 'name')) {
    const placements = placementsOf(builders, around);
    const reach = builders.length > 0 ? 'setting' : 'namespace';
    around.names.uses.push({ types, site, namespace: namespaces[0]?.name, placements, reach, isPlural: true, ...more });
  }
}

/** Spares reading the resources that a patch is plainly not for. */
function mayBeTarget(targets: Selector[], kind: string, names: string[]): boolean {
  return targets.some((target) => fieldMatches(target.kind, [kind]) && fieldMatches(target.name, names));
}

/** What a patch changes, each with those of its placements in which the patch acts. */
function patchedBy(patch: Spot, targets: Selector[], builders: Layer[], around: Surroundings): Definition[] {
  const scopes = [...new Set(placementsOf(builders, around).flatMap(({ chain }) => scopeOf(chain) ?? []))];
  const body = targets.length === 0 ? treeOfNode(patch.value, patch.tree.document) : undefined;
  const name = body && builtTextAt(body, 'metadata', 'name');
  const reached = new Set(builtBy(scopes, around.resources(), name).map(({ definition }) => definition));
  return [...reached].flatMap((definition) => {
    const { resource, site } = definition;
    if (!resource) return [];
    const placements = definition.placements.filter(({ chain }) => chain.some((by) => scopes.includes(by)));
    const names = placements.flatMap(({ affixes }) => affixes.map((around) => affixed(site.name, around)));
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
function targetsOfFile({ tree }: Spot, builders: Layer[]): Selector[] {
  const patches = builders.flatMap((layer) => patchesWithFile(layer, tree.file.about.path ?? ''));
  return patches.flatMap(({ target }) => target ?? []);
}

/** A map is a strategic merge patch, and a list a JSON patch. `builders` is empty for a patch that nothing lists. */
export function addPatch(
  patch: Spot,
  builders: Layer[],
  around: Surroundings,
  targets: Selector[] = targetsOfFile(patch, builders),
): void {
  const { names } = around;
  const patched = patchedBy(patch, targets, builders, around);
  const model = patched[0]?.resource?.open();
  const namespace = textAt(patch.value, 'metadata', 'namespace') ?? (targets[0]?.namespace || undefined);
  const written = { apiVersion: textAt(patch.value, 'apiVersion'), kind: textAt(patch.value, 'kind') };
  const holder = model ?? { ...written, kind: targets[0]?.kind || written.kind, namespace };
  const placements = model ? patched.flatMap((one) => one.placements) : placementsOf(builders, around, namespace);
  names.bodies.push({ place: placeOf(patch), type: typeOfResource(holder), placements });
  if (patch.value.kind === 'map') {
    const types = [typeOfResource(written)];
    for (const metadata of spotsAt(patch, 'metadata'))
      addPicker(metadata, builders, around, { types, isPlural: false });
    addUses(around, { spot: patch, holder, placements });
    return;
  }
  for (const operation of spotsAt(patch, '*')) {
    const route = routeOf(textAt(operation.value, 'path') ?? '');
    const parent = valueOnRoute(valueAt(model?.entry.value), route.slice(0, -1));
    if (route.at(-1) === 'namespace' && !route.includes('values'))
      names.namespaces.push(...sitesAt(operation, 'value'));
    for (const spot of spotsAt(operation, 'value')) addUses(around, { spot, holder, placements, route, parent });
  }
}

/** The place of each value of `tree`, which is read from `spot`. A value under an alias has the alias's place. */
function collectSpots(tree: BuiltValue, spot: Spot, spots: Map<Origin, Spot>): Map<Origin, Spot> {
  spots.set(tree.origin, spot);
  if (tree.kind === 'list') spotsAt(spot, '*').forEach((item, at) => collectSpots(tree.items[at]!, item, spots));
  for (const [key, member] of tree.kind === 'map' ? tree.members : []) {
    for (const inner of key ? spotsAt(spot, [key]) : []) collectSpots(member, inner, spots);
  }
  return spots;
}

/** The spots of the entries that are there. */
type SpotFinder = (...entries: ({ origin: Origin } | undefined)[]) => Spot[];

function addInlinePatches(
  { patches }: Kustomization,
  spotsOf: SpotFinder,
  builders: Layer[],
  around: Surroundings,
): void {
  for (const { target, inline } of patches) {
    for (const picker of spotsOf(target)) addPicker(picker, builders, around, { isPattern: true });
    for (const written of spotsOf(inline)) {
      // Flux's deprecated fields hold their patches as data.
      const isText = written.value.kind === 'scalar';
      const bodies = isText ? rootsInString(written) : [written];
      if (isText && bodies.length > 0) around.names.openedStrings.push(...sitesAt(written, []));
      for (const body of bodies) addPatch(body, builders, around, target ? [target] : []);
    }
  }
}

function addGenerator({ kind, behavior }: Generator, spot: Spot, builders: Layer[], around: Surroundings): void {
  const type = { kind, group: '' };
  if (behavior === 'merge' || behavior === 'replace') {
    return addPicker(spot, builders, around, { types: [type], isPlural: false });
  }
  const namespace = textAt(spot.value, 'namespace');
  around.names.namespaces.push(...sitesAt(spot, 'namespace'));
  for (const site of sitesAt(spot, 'name')) {
    around.names.definitions.push({ type, site, namespace, placements: placementsOf(builders, around, namespace) });
  }
}

/** Undefined for a generator's file, which may hold anything. */
function settingsIn(tree: BuiltValue, root: Spot, builders: Layer[]): Kustomization | undefined {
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
export function addSettings(root: Spot, builders: Layer[], around: Surroundings): () => void {
  const { names } = around;
  if (builders[0]?.tool !== 'flux') {
    names.bodies.push({ place: placeOf(root), type: undefined, placements: placementsOf(builders, around) });
  }
  const tree = treeOfNode(root.value, root.tree.document);
  const settings = settingsIn(tree, root, builders);
  if (!settings) return () => undefined;
  const spots = collectSpots(tree, root, new Map());
  const spotsOf: SpotFinder = (...entries) => entries.flatMap((entry) => (entry && spots.get(entry.origin)) ?? []);

  names.namespaces.push(...spotsOf(settings.namespace).flatMap((spot) => sitesAt(spot, [])));
  names.namespaces.push(...spotsOf(...settings.helmCharts).flatMap((chart) => sitesAt(chart, 'namespace')));
  for (const generator of settings.generators) {
    for (const spot of spotsOf(generator)) addGenerator(generator, spot, builders, around);
  }
  for (const item of spotsOf(...settings.replicas)) addPicker(item, builders, around, { types: SCALED });
  for (const item of spotsOf(...settings.vars.map(({ object }) => object))) addPicker(item, builders, around);
  for (const { source, targets = [] } of settings.replacements) {
    for (const picker of spotsOf(source)) addPicker(picker, builders, around);
    for (const picker of spotsOf(...targets.flatMap(({ select, reject }) => [select, ...reject]))) {
      addPicker(picker, builders, around, { isPattern: true });
    }
  }
  const inline = spotsOf(...settings.plugins.transformers, ...settings.plugins.generators).flatMap((item) => {
    const configurations = rootsInString(item);
    if (configurations.length > 0) names.openedStrings.push(...sitesAt(item, []));
    return configurations.map((configuration) => addSettings(configuration, builders, around));
  });
  return () => {
    addInlinePatches(settings, spotsOf, builders, around);
    for (const step of inline) step();
  };
}
