/** What one kustomization's settings do to one resource. */
import { resolve } from 'node:path';
import { hasPlaceholder } from '../schema/placeholders.js';
import { toData } from '../yaml/data.js';
import { entriesAt, itemsAt, textAt, valueAt } from '../yaml/lookup.js';
import { deref, visit, type Value } from '../yaml/nodes.js';
import { documentsIn } from './documents.js';
import { localName, type Kustomization } from './kustomization.js';
import type { Repository } from './repository.js';
import { isAddressee, isTarget, type Subject } from './targets.js';

export type Effect =
  /** A map is a strategic merge patch, and a list a JSON patch. */
  | { type: 'patch'; patch: Value }
  | { type: 'namespace'; namespace: string }
  | { type: 'name'; prefix: string; suffix: string }
  /** `reach` says how far beyond `metadata` they go. `fieldSpecs` name more places. */
  | { type: 'labels'; labels: Value; reach: 'metadata' | 'templates' | 'selectors'; fieldSpecs: Value[] }
  | { type: 'replicas'; count: Value }
  | { type: 'image'; name: string }
  | { type: 'replacement'; fieldPaths: string[]; creates: boolean }
  /** Of a `plugin`, nothing is known but that it runs. */
  | { type: 'annotations' | 'substitution' | 'plugin' };

export type Transformation = Effect & {
  by: Kustomization;
  /** The setting, such as `namePrefix`. */
  field: string;
};

interface Step {
  repository: Repository;
  by: Kustomization;
  subject: Subject;
}

type Reader = (setting: Value, step: Step) => Effect[];

const isTrue = (node: Value | undefined): boolean => node !== undefined && toData(node) === true;
const each =
  (read: Reader): Reader =>
  (list, step) =>
    itemsAt(list).flatMap((item) => read(item, step));
const at =
  (key: string, read: Reader): Reader =>
  (map, step) => {
    const value = valueAt(map, key);
    return value ? read(value, step) : [];
  };
const all =
  (...readers: Reader[]): Reader =>
  (setting, step) =>
    readers.flatMap((read) => read(setting, step));

/** The documents in a text, or in the file that it names. */
function contentsOf(text: string | undefined, { repository, by }: Step): Value[] {
  const name = localName('', text);
  const documents = name === undefined ? documentsIn(text ?? '') : repository.documentsOf(resolve(by.folder, name));
  return documents.map(({ root }) => deref(root)).filter(({ kind }) => kind !== 'scalar');
}

function holdsText({ subject }: Step, test: (text: string) => boolean): boolean {
  let found = false;
  visit(subject.resource.entry.value, (node) => {
    found ||= node.kind === 'scalar' && test(node.text);
  });
  return found;
}

const patch: Reader = (item, step) => {
  const target = valueAt(item, 'target');
  if (target && !isTarget(target, step.subject)) return [];
  const written = valueAt(item, 'patch');
  const text = textAt(item) ?? textAt(item, 'path') ?? textAt(written) ?? textAt(item, 'jsonOp');
  // Flux's deprecated fields hold their patches as data.
  const patches = text === undefined ? [written ?? item] : contentsOf(text, step);
  return patches
    .filter((body) => target !== undefined || isAddressee(body, step.subject))
    .map((body) => ({ type: 'patch', patch: body }));
};

const namespace: Reader = (value) => {
  const name = textAt(value);
  return name ? [{ type: 'namespace', namespace: name }] : [];
};
const prefix: Reader = (value) => (textAt(value) ? [{ type: 'name', prefix: textAt(value) ?? '', suffix: '' }] : []);
const suffix: Reader = (value) => (textAt(value) ? [{ type: 'name', prefix: '', suffix: textAt(value) ?? '' }] : []);
const annotations: Reader = (map) => (entriesAt(map).length > 0 ? [{ type: 'annotations' }] : []);

function labels(
  map: Value | undefined,
  reach: 'metadata' | 'templates' | 'selectors',
  fieldSpecs: Value[] = [],
): Effect[] {
  return map && entriesAt(map).length > 0 ? [{ type: 'labels', labels: map, reach, fieldSpecs }] : [];
}

const labelsItem: Reader = (item) => {
  const belowSelectors = isTrue(valueAt(item, 'includeTemplates')) ? 'templates' : 'metadata';
  const reach = isTrue(valueAt(item, 'includeSelectors')) ? 'selectors' : belowSelectors;
  return labels(valueAt(item, 'pairs'), reach, itemsAt(item, 'fields'));
};

const replicas: Reader = (item, { subject }) => {
  const count = valueAt(item, 'count');
  const scales = /^(Deployment|StatefulSet|ReplicaSet|ReplicationController)$/.test(subject.resource.kind ?? '');
  return count && scales && subject.names.includes(textAt(item, 'name') ?? '') ? [{ type: 'replicas', count }] : [];
};

const image: Reader = (item, step) => {
  const name = textAt(item, 'name') ?? '';
  const isUse = (text: string): boolean => text.startsWith(name) && /^($|[:@])/.test(text.slice(name.length));
  return name && holdsText(step, isUse) ? [{ type: 'image', name }] : [];
};

const replacementTarget: Reader = (target, { subject }) => {
  if (!isTarget(valueAt(target, 'select'), subject)) return [];
  if (itemsAt(target, 'reject').some((rejected) => isTarget(rejected, subject))) return [];
  const paths = itemsAt(target, 'fieldPaths').flatMap((path) => textAt(path) ?? []);
  const creates = isTrue(valueAt(target, 'options', 'create'));
  return [{ type: 'replacement', fieldPaths: paths.length > 0 ? paths : ['metadata.name'], creates }];
};

const replacement: Reader = (item, step) => {
  const path = textAt(item, 'path');
  const written = path === undefined ? [item] : contentsOf(path, step);
  return written
    .flatMap((one) => (one.kind === 'seq' ? itemsAt(one) : [one]))
    .flatMap((one) => at('targets', each(replacementTarget))(one, step));
};

const substitution: Reader = (_, step) => (holdsText(step, hasPlaceholder) ? [{ type: 'substitution' }] : []);

/** kustomize's own transformers, by kind. */
const TRANSFORMERS: Record<string, Reader> = {
  PatchTransformer: patch,
  PatchJson6902Transformer: patch,
  PatchStrategicMergeTransformer: all(at('paths', each(patch)), at('patches', patch)),
  NamespaceTransformer: at('metadata', at('namespace', namespace)),
  PrefixTransformer: at('prefix', prefix),
  SuffixTransformer: at('suffix', suffix),
  PrefixSuffixTransformer: all(at('prefix', prefix), at('suffix', suffix)),
  LabelTransformer: (config) => labels(valueAt(config, 'labels'), 'metadata', itemsAt(config, 'fieldSpecs')),
  AnnotationsTransformer: at('annotations', annotations),
  ReplicaCountTransformer: at('replica', replicas),
  ImageTagTransformer: at('imageTag', image),
  ReplacementTransformer: at('replacements', each(replacement)),
};

const transformers: Reader = (_, step) =>
  step.by.transformers.flatMap((config): Effect[] => {
    const kind = textAt(config, 'kind') ?? '';
    const read = Object.hasOwn(TRANSFORMERS, kind) ? TRANSFORMERS[kind] : undefined;
    return read ? read(config, step) : [{ type: 'plugin' }];
  });

/** The settings of kustomize and of Flux, in the order in which they act. */
const SETTINGS: Record<string, Reader> = {
  patchesStrategicMerge: each(patch),
  patches: each(patch),
  namespace,
  targetNamespace: namespace,
  namePrefix: prefix,
  nameSuffix: suffix,
  labels: each(labelsItem),
  commonLabels: (map) => labels(map, 'selectors'),
  commonAnnotations: annotations,
  patchesJson6902: each(patch),
  replicas: each(replicas),
  images: each(image),
  replacements: each(replacement),
  transformers,
  vars: substitution,
  postBuild: substitution,
  commonMetadata: all(
    at('labels', (map) => labels(map, 'metadata')),
    at('annotations', annotations),
  ),
};

export const TRANSFORMING_FIELDS = Object.keys(SETTINGS);

/** With `fields`, only those settings: one may change the names and labels by which the next selects. */
export function transformationsBy(
  repository: Repository,
  by: Kustomization,
  subject: Subject,
  fields: readonly string[] = TRANSFORMING_FIELDS,
): Transformation[] {
  return fields.flatMap((field) => {
    const setting = valueAt(by.settings, field);
    const effects = setting && SETTINGS[field]?.(setting, { repository, by, subject });
    return effects?.map((effect) => ({ ...effect, by, field })) ?? [];
  });
}
