/** Whether a JSON patch picks the same resources before a kustomization's own settings act as it did after them. */
import type { Build, BuiltResource } from '../../schema/build.js';
import { describeResource } from '../../schema/resource.js';
import { escapeInRegExp } from '../../support/messages.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { fits, without } from '../follow/selectors.js';
import type { WrittenPlace } from './written-places.js';

/** kustomize gives these no prefix and no suffix. */
const KEEP_THEIR_NAMES = ['CustomResourceDefinition', 'APIService', 'Namespace'];

const settingOf = (settings: Value[], ...keys: string[]): string | undefined =>
  keys.flatMap((key) => settings.map((map) => textAt(map, key))).find(Boolean);

/** A target knows a resource by its first and its present name and namespace, and by none in between. */
function picks(target: Value | undefined, { names, namespaces }: BuiltResource): boolean {
  const fitsEnds = (key: string, all: string[]): boolean =>
    [all[0], all.at(-1)].some((text) => fits(textAt(target, key), text ?? ''));
  return fitsEnds('name', names) && fitsEnds('namespace', namespaces);
}

function renamed(built: BuiltResource, settings: Value[]): BuiltResource {
  const { kind = '' } = built.resource;
  const namespace = settingOf(settings, 'targetNamespace', 'namespace');
  const [prefix = '', suffix = ''] = ['namePrefix', 'nameSuffix'].map((key) => settingOf(settings, key));
  const present = (kind === 'Namespace' && namespace) || (built.names.at(-1) ?? '');
  return {
    ...built,
    names: [...built.names, KEEP_THEIR_NAMES.includes(kind) ? present : prefix + present + suffix],
    namespaces: namespace ? [...built.namespaces, namespace] : built.namespaces,
  };
}

/** Selectors are left out, as patches and labels in the bases may have changed what they pick. */
function ofTargetedKind(target: Value | undefined, build: Build | undefined): BuiltResource[] {
  const type = without(target, 'name', 'namespace', 'labelSelector', 'annotationSelector');
  return build?.resources.filter((built) => build.isTarget(type, built)) ?? [];
}

/** Undefined unless they are all known. */
export function pickedBy(target: Value | undefined, build: Build | undefined): BuiltResource[] | undefined {
  const picked = ofTargetedKind(target, build).filter((built) => picks(target, built));
  return build?.isComplete || picked.length > 0 ? picked : undefined;
}

function selectorDifference(target: Value | undefined, places: WrittenPlace[]): string | undefined {
  for (const { setting, path } of places) {
    const [top, map, key] = path;
    const selector = map === 'labels' ? 'labelSelector' : 'annotationSelector';
    if (top !== 'metadata' || key === undefined) continue;
    const isNamed = new RegExp(`(^|[\\s,!])${escapeInRegExp(key)}($|[\\s,=!])`).test(textAt(target, selector) ?? '');
    if (isNamed) return `its ${selector} tests ${key}, which ${setting} writes`;
  }
  return undefined;
}

export function targetDifference(
  target: Value | undefined,
  settings: Value[],
  places: WrittenPlace[],
  build: Build | undefined,
): string | undefined {
  const changed = ofTargetedKind(target, build).find(
    (built) => picks(target, built) !== picks(target, renamed(built, settings)),
  );
  if (changed) {
    const verb = picks(target, changed) ? 'come to' : 'no longer';
    return `its target would ${verb} match ${describeResource(changed.resource)}, as that gets its name and namespace later`;
  }
  const dependsOnNamespace =
    settingOf(settings, 'targetNamespace', 'namespace') &&
    (textAt(target, 'namespace') || textAt(target, 'kind') === 'Namespace');
  const dependsOnName = settingOf(settings, 'namePrefix', 'nameSuffix') && textAt(target, 'name');
  if ((dependsOnNamespace || dependsOnName) && !pickedBy(target, build)) {
    return `its target may need the ${dependsOnName ? 'name' : 'namespace'} that is set here, and its resource is not in a local file`;
  }
  return selectorDifference(target, places);
}
