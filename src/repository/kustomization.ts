/** What a kustomization, or a Flux Kustomization, says about the files around it. */
import { basename } from 'node:path';
import { resolveIn } from '../files/paths.js';
import { inOneSpelling } from '../files/spelling.js';
import type { BuildFiles } from '../kustomize/files.js';
import { pluginConfigurationsOf } from '../kustomize/settings/inputs.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import { memberOf, textAt, textOf, valueAt } from '../yaml/lookup.js';
import { deref, type Value } from '../yaml/nodes.js';
import type { Layer } from './layer.js';

export const KUSTOMIZATION_NAMES = ['kustomization.yaml', 'kustomization.yml', 'Kustomization'];
export const FLUX_GROUP = 'kustomize.toolkit.fluxcd.io';

/** Asked of every file in a run, so most are turned away before their path is taken apart. */
export function isNamedAsKustomization(path: string): boolean {
  return path.includes('ustomization') && KUSTOMIZATION_NAMES.includes(basename(path));
}

/** A `plugin` configures a generator or transformer. `data` is any other file that a build reads. */
export type Use = 'resource' | 'component' | 'patch' | 'plugin' | 'data';

/** The fields that name files. `*` is each item of a list. */
const FILE_FIELDS: Record<string, Use> = {
  'resources.*': 'resource',
  'bases.*': 'resource',
  'components.*': 'component',
  'patches.*': 'patch',
  'patches.*.path': 'patch',
  'patchesStrategicMerge.*': 'patch',
  'patchesJson6902.*.path': 'patch',
  'generators.*': 'plugin',
  'transformers.*': 'plugin',
  'validators.*': 'plugin',
  'configurations.*': 'data',
  'crds.*': 'data',
  'openapi.path': 'data',
  'replacements.*.path': 'data',
  'helmCharts.*.valuesFile': 'data',
  'helmCharts.*.additionalValuesFiles.*': 'data',
  'configMapGenerator.*.files.*': 'data',
  'configMapGenerator.*.envs.*': 'data',
  'configMapGenerator.*.env': 'data',
  'secretGenerator.*.files.*': 'data',
  'secretGenerator.*.envs.*': 'data',
  'secretGenerator.*.env': 'data',
};

const REMOTE =
  /^(?:[a-z][\w+.-]*:\/\/|git::|[\w.-]+@[\w.-]+:|(?:github\.com|gitlab\.com|bitbucket\.org)[:/])|\?(?:ref|version)=|\.git\/\//i;

export interface Reference {
  use: Use;
  /** The field that it is under, as `FILE_FIELDS` spells it. */
  field: string;
  /** Absolute. */
  path: string;
  /** Where it is written. */
  node: Value;
}

export type Kustomization = Layer;

export interface LegacyFields {
  /** The map of its settings: the root of a kustomization, or the `spec` of a Flux one. */
  settings: Value | undefined;
  /** Local files only. */
  references: Reference[];
  /** The configurations of its `transformers`, from files or inline. */
  transformers: Value[];
}

export function legacyFields(layer: Omit<Layer, keyof LegacyFields>, files: BuildFiles): Layer {
  const { kustomization, folder, tool, inputs } = layer;
  const settings = valueAt(kustomization.origin.node);
  if (tool === 'flux') {
    const references = referencesIn(settings, folder, { 'components.*': 'component' });
    references.push({ use: 'resource', field: 'path', path: folder, node: deref(inputs.at(-1)!.entry.origin.node!) });
    return { ...layer, settings, references, transformers: [] };
  }
  const configurations = pluginConfigurationsOf(kustomization.plugins.transformers, folder, files);
  const transformers = configurations.map(({ origin }) => deref(origin.node!));
  const configured = transformers
    .filter((transformer) => textAt(transformer, 'apiVersion') === 'builtin')
    .flatMap((it) => referencesIn(it, folder, { path: 'patch', 'paths.*': 'patch', 'replacements.*.path': 'data' }));
  return { ...layer, settings, references: [...referencesIn(settings, folder), ...configured], transformers };
}

function collectValues(value: Value | undefined, keys: readonly string[], depth: number, found: Value[]): Value[] {
  if (!value) return found;
  const key = keys[depth];
  if (key === undefined) found.push(value);
  else if (key !== '*') collectValues(memberOf(value, key), keys, depth + 1, found);
  else if (value.kind === 'seq')
    for (const item of value.entries) collectValues(deref(item.value), keys, depth + 1, found);
  return found;
}

export function valuesAt(node: Value | undefined, keys: readonly string[]): Value[] {
  return collectValues(node, keys, 0, []);
}

/** Undefined for what is remote, is written inline, or is filled in later. */
export function localName(field: string, text: string | undefined): string | undefined {
  if (!text || REMOTE.test(text) || /\n|: |^\s*[{[]/.test(text) || hasPlaceholder(text)) return undefined;
  // A generator's file may be `KEY=FILE`.
  return field.endsWith('.files.*') ? text.slice(text.indexOf('=') + 1) : text;
}

interface Place extends Pick<Reference, 'field' | 'use'> {
  keys: string[];
}

const knownPlaces = new WeakMap<Record<string, Use>, Place[]>();

/** A table is taken apart once, as a repository may have thousands of kustomizations. */
function placesOf(fields: Record<string, Use>): Place[] {
  const places =
    knownPlaces.get(fields) ?? Object.entries(fields).map(([field, use]) => ({ field, use, keys: field.split('.') }));
  knownPlaces.set(fields, places);
  return places;
}

/** `folder` is absolute. */
export function referencesIn(
  settings: Value | undefined,
  folder: string,
  fields: Record<string, Use> = FILE_FIELDS,
): Reference[] {
  const references: Reference[] = [];
  for (const { field, use, keys } of placesOf(fields)) {
    if (!memberOf(settings, keys[0]!)) continue;
    for (const node of valuesAt(settings, keys)) {
      const name = localName(field, textOf(node));
      if (name !== undefined) references.push({ use, field, path: inOneSpelling(resolveIn(folder, name)), node });
    }
  }
  return references;
}
