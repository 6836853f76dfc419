/** `configMapGenerator` and `secretGenerator`. */
import { isUtf8 } from 'node:buffer';
import { BuildFailure } from '../failure.js';
import { asString, withMetadata } from '../metadata.js';
import { describeBuilt, resourceOf, withRoot, type BuiltResource } from '../resource.js';
import { matchesPatchIdentity } from '../selector.js';
import type { Generator, GeneratorOptions } from '../settings/kustomization.js';
import { writtenBy } from '../tree/origin.js';
import { stringOver } from '../tree/scalars.js';
import {
  builtAt,
  builtMap,
  builtMembersAt,
  builtScalar,
  isNull,
  overriding,
  updateAt,
  withMember,
  withoutMember,
  type BuiltMap,
  type BuiltValue,
} from '../tree/tree.js';
import type { Workspace } from '../workspace.js';
import { pairsOf, type GeneratedPair } from './sources.js';

/** From 70 characters on, kustomize cuts base64 into lines. */
function wrappedBase64(bytes: Buffer): string {
  const text = bytes.toString('base64');
  return text.length < 70 ? text : text.replace(/.{1,70}/g, '$&\n');
}

function withData(root: BuiltMap, pairs: readonly GeneratedPair[], isSecret: boolean): BuiltMap {
  const fields = { data: new Map<string, BuiltValue>(), binaryData: new Map<string, BuiltValue>() };
  for (const { key, bytes, origin } of pairs) {
    const isText = !isSecret && isUtf8(bytes);
    const text = isText ? bytes.toString() : wrappedBase64(bytes);
    const value = text.includes('\n') ? builtScalar(text, 'string', origin, true) : stringOver(undefined, text, origin);
    fields[isText || isSecret ? 'data' : 'binaryData'].set(key, value);
  }
  if (isSecret || fields.data.size > 0) root = withMember(root, 'data', builtMap(root.origin, fields.data));
  return fields.binaryData.size > 0 ? withMember(root, 'binaryData', builtMap(root.origin, fields.binaryData)) : root;
}

/** `options` are the kustomization's, and then the entry's. */
function generatedRoot(generator: Generator, options: GeneratorOptions[], pairs: readonly GeneratedPair[]): BuiltMap {
  const { kind, name, namespace, type } = generator;
  if (!name) throw new BuildFailure('a generator needs a name', generator.origin);
  const origin = writtenBy('generator', generator.origin);
  const text = (value: string, at: { origin: typeof origin } = generator): BuiltValue =>
    builtScalar(value, 'string', writtenBy('generator', at.origin));
  let root = builtMap(
    origin,
    new Map([
      ['apiVersion', text('v1')],
      ['kind', text(kind)],
    ]),
  );
  root = withMetadata(root, ['name'], name.text, writtenBy('generator', name.origin));
  if (namespace) root = withMetadata(root, ['namespace'], namespace.text, writtenBy('generator', namespace.origin));
  for (const field of ['labels', 'annotations'] as const) {
    for (const [key, value] of options.flatMap((option) => [...option[field]])) {
      const written = builtScalar(value.text, 'string', writtenBy('generator', value.origin), true);
      root = updateAt(root, ['metadata', field, key], origin, (old) => overriding(old, written));
    }
  }
  if (kind === 'Secret') root = withMember(root, 'type', text(type?.text ?? 'Opaque', type));
  if (options.some(({ isImmutable }) => isImmutable))
    root = withMember(root, 'immutable', builtScalar('true', 'boolean', origin));
  return withData(root, pairs, kind === 'Secret');
}

/** The old pairs under `path`, with the new pairs over them. An empty map goes. */
function withOldPairs(root: BuiltMap, old: BuiltMap, path: string[]): BuiltMap {
  // A null is the text "null" in a label, and is empty in data.
  const kept = (value: BuiltValue): BuiltValue =>
    path.length === 1 && isNull(value) ? builtScalar('', 'string', value.origin) : asString(value);
  const members = new Map([...builtMembersAt(old, ...path)].map(([key, value]) => [key, kept(value)]));
  for (const [key, value] of builtMembersAt(root, ...path)) members.set(key, overriding(members.get(key), value));
  if (members.size === 0) return path.length === 1 ? withoutMember(root, path[0]!) : root;
  return updateAt(root, path, root.origin, () => builtMap((builtAt(old, ...path) ?? root).origin, members));
}

/** The old name, namespace, labels and annotations stay, and for `merge` the old data. All else is the new generator's. */
function takingOver(old: BuiltResource, generated: BuiltResource, behavior: string): BuiltResource {
  const paths = [
    ['metadata', 'labels'],
    ['metadata', 'annotations'],
    ...(behavior === 'merge' ? [['data'], ['binaryData']] : []),
  ];
  let root = paths.reduce((tree, path) => withOldPairs(tree, old.root, path), generated.root);
  let metadata = withoutMember(builtAt(root, 'metadata') as BuiltMap, 'namespace');
  for (const key of ['name', 'namespace']) {
    const value = builtAt(old.root, 'metadata', key);
    if (value) metadata = withMember(metadata, key, value);
  }
  root = overriding(old.root, withMember(root, 'metadata', metadata));
  return { ...withRoot(old, root), needsHash: old.needsHash && generated.needsHash };
}

/** Paths start at `folder`. */
export function generate(
  generator: Generator,
  shared: GeneratorOptions | undefined,
  folder: string,
  workspace: Workspace,
): void {
  const { behavior, origin } = generator;
  const { resources } = workspace;
  const options = [shared ?? [], generator.options ?? []].flat();
  const generated = {
    ...resourceOf(generatedRoot(generator, options, pairsOf(generator, folder, workspace))),
    isGenerated: true,
    needsHash: !options.some(({ disablesHash }) => disablesHash),
  };
  const name = describeBuilt(generated);
  const [slot, second] = resources
    .named(generated.name)
    .filter(({ resource }) => matchesPatchIdentity(generated, resource));
  if (second) throw new BuildFailure(`more than one resource of the build is or was ${name}`, origin);
  if (behavior === 'merge' || behavior === 'replace') {
    if (slot) return resources.put(slot, takingOver(slot.resource, generated, behavior));
    workspace.failIfComplete(`this generator is to ${behavior} ${name}, which is not in the build`, origin);
  } else if (slot) throw new BuildFailure(`the build has ${name} already; set behavior to merge or replace`, origin);
  resources.add(generated, origin);
}
