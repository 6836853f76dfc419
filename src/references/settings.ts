/** The names in a kustomization: those that its generators give, and those by which its settings pick resources. */
import type { Kustomization } from '../repository/kustomization.js';
import { affixed, scopeOf, type Placement, type Placements } from '../repository/placements.js';
import { fits, isAddressee, isTarget, type Subject } from '../repository/targets.js';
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

/** The second spelling of each is that of a built-in transformer's configuration. */
const PATCH_LISTS = ['patches.*', 'patchesJson6902.*', 'patchesStrategicMerge.*', 'paths.*', ''];
const REPLICAS = ['replicas.*', 'replica'];
/** A file of replacements holds one, or a list. */
const REPLACEMENTS = ['replacements.*', '*', ''];
const GENERATORS = { configMapGenerator: 'ConfigMap', secretGenerator: 'Secret' };
const SCALED = ['Deployment', 'StatefulSet', 'ReplicaSet', 'ReplicationController'].map((kind) => ({
  kind,
  group: '',
}));

const spotsAtAny = (spot: Spot, paths: string[]): Spot[] => paths.flatMap((path) => spotsAt(spot, path));

function placementsOf(builders: Kustomization[], { placer }: Surroundings, namespace?: string): Placement[] {
  const chains = builders.length > 0 ? builders.flatMap((by) => placer.chainsFrom(by)) : [[]];
  return chains.map((chain) => placer.place(chain, namespace));
}

/** `picker` has a `name`, and may have a `kind` and a `namespace`. */
function addPicker(picker: Spot, builders: Kustomization[], around: Surroundings, more: Partial<Use> = {}): void {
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
function mayBeTarget(targets: Value[], kind: string, names: string[]): boolean {
  return targets.some((target) => fits(textAt(target, 'kind'), [kind]) && fits(textAt(target, 'name'), names));
}

/** What a patch changes, each with those of its placements in which the patch acts. */
function patchedBy(patch: Spot, targets: Value[], builders: Kustomization[], around: Surroundings): Definition[] {
  const scopes = placementsOf(builders, around).flatMap(({ chain }) => scopeOf(chain) ?? []);
  const addressee = targets.length === 0 ? (textAt(patch.value, 'metadata', 'name') ?? '') : undefined;
  const reached = new Set(builtBy(scopes, around.resources(), addressee).map(({ definition }) => definition));
  return [...reached].flatMap((definition) => {
    const { resource, site } = definition;
    if (!resource) return [];
    const placements = definition.placements.filter(({ chain }) => chain.some((by) => scopes.includes(by)));
    const names = placements.flatMap(({ affixes }) => affixes.map((around) => affixed(site.name, around)));
    if (targets.length > 0 && !mayBeTarget(targets, resource.kind ?? '', names)) return [];
    const subject: Subject = {
      resource: resource.open(),
      names,
      namespaces: [resource.namespace ?? 'default', ...placements.flatMap(({ namespaces }) => namespaces)],
    };
    const isPatched =
      targets.length > 0 ? targets.some((target) => isTarget(target, subject)) : isAddressee(patch.value, subject);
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
function targetsOfFile({ tree }: Spot, builders: Kustomization[]): Value[] {
  return builders.flatMap(({ references }) =>
    references.flatMap(({ path, node }) =>
      path === tree.file.about.path ? (valueAt(node.owner?.parent, 'target') ?? []) : [],
    ),
  );
}

/** A map is a strategic merge patch, and a list a JSON patch. `builders` is empty for a patch that nothing lists. */
export function addPatch(
  patch: Spot,
  builders: Kustomization[],
  around: Surroundings,
  targets: Value[] = targetsOfFile(patch, builders),
): void {
  const { names } = around;
  const patched = patchedBy(patch, targets, builders, around);
  const model = patched[0]?.resource?.open();
  const namespace = textAt(patch.value, 'metadata', 'namespace') ?? textAt(targets[0], 'namespace');
  const written = { apiVersion: textAt(patch.value, 'apiVersion'), kind: textAt(patch.value, 'kind') };
  const holder = model ?? { ...written, kind: textAt(targets[0], 'kind') ?? written.kind, namespace };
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

function addInlinePatches(settings: Spot, builders: Kustomization[], around: Surroundings): void {
  for (const item of spotsAtAny(settings, PATCH_LISTS)) {
    const targets = spotsAt(item, 'target');
    for (const target of targets) addPicker(target, builders, around, { isPattern: true });
    // Flux's deprecated fields hold their patches as data.
    const isPatchItself = item.value.kind === 'scalar' || item.route.at(-2) === 'patchesStrategicMerge';
    for (const written of isPatchItself ? [item] : spotsAtAny(item, ['patch', 'jsonOp'])) {
      const patches = written.value.kind === 'scalar' ? rootsInString(written) : [written];
      if (patches.length > 0 && written.value.kind === 'scalar')
        around.names.openedStrings.push(...sitesAt(written, []));
      for (const patch of patches)
        addPatch(
          patch,
          builders,
          around,
          targets.map(({ value }) => value),
        );
    }
  }
}

function addGenerator(
  generator: Spot,
  kind: string,
  behavior: string | undefined,
  builders: Kustomization[],
  around: Surroundings,
): void {
  const type = { kind, group: '' };
  if (behavior === 'merge' || behavior === 'replace') {
    return addPicker(generator, builders, around, { types: [type], isPlural: false });
  }
  const namespace = textAt(generator.value, 'namespace');
  around.names.namespaces.push(...sitesAt(generator, 'namespace'));
  for (const site of sitesAt(generator, 'name')) {
    around.names.definitions.push({ type, site, namespace, placements: placementsOf(builders, around, namespace) });
  }
}

/**
 * `root` is a kustomization, a Flux one, or a file that `builders` read their settings from. Returns the step that adds
 * the patches, once all resources are known.
 */
export function addSettings(root: Spot, builders: Kustomization[], around: Surroundings): () => void {
  const { names } = around;
  const isFlux = builders[0]?.tool === 'flux';
  const [settings = root] = isFlux ? spotsAt(root, 'spec') : [];
  const kind = textAt(root.value, 'kind');
  const isBuiltIn = textAt(root.value, 'apiVersion') === 'builtin';
  if (!isFlux) names.bodies.push({ place: placeOf(root), type: undefined, placements: placementsOf(builders, around) });
  // A generator's file may hold anything, and none of that is a setting.
  const { path } = root.tree.file.about;
  const isReplacements = builders.some(({ references }) =>
    references.some((reference) => reference.path === path && reference.field === 'replacements.*.path'),
  );
  if (root.tree.file.about.isData() && !isBuiltIn && !isReplacements && !root.tree.holder) return () => undefined;

  const namespaceFields = [
    'namespace',
    'helmCharts.*.namespace',
    ...(kind === 'NamespaceTransformer' ? ['metadata.namespace'] : []),
  ];
  names.namespaces.push(...namespaceFields.flatMap((field) => sitesAt(settings, field)));
  for (const [field, made] of Object.entries(GENERATORS)) {
    const isConfiguration = isBuiltIn && kind === `${made}Generator`;
    for (const generator of spotsAt(settings, isConfiguration ? 'metadata' : `${field}.*`)) {
      addGenerator(generator, made, textAt((isConfiguration ? root : generator).value, 'behavior'), builders, around);
    }
  }
  for (const item of spotsAtAny(settings, REPLICAS)) addPicker(item, builders, around, { types: SCALED });
  for (const item of spotsAt(settings, 'vars.*.objref')) addPicker(item, builders, around);
  for (const replacement of spotsAtAny(settings, REPLACEMENTS)) {
    for (const source of spotsAt(replacement, 'source')) addPicker(source, builders, around);
    for (const picker of spotsAtAny(replacement, ['targets.*.select', 'targets.*.reject.*'])) {
      addPicker(picker, builders, around, { isPattern: true });
    }
  }
  const inline = spotsAtAny(settings, ['transformers.*', 'generators.*']).flatMap((item) => {
    const configurations = rootsInString(item);
    if (configurations.length > 0) names.openedStrings.push(...sitesAt(item, []));
    return configurations.map((configuration) => addSettings(configuration, builders, around));
  });
  return () => {
    addInlinePatches(settings, builders, around);
    for (const step of inline) step();
  };
}
