/** Finds where images are named, in each of the shapes that workloads, kustomizations and Helm values give them. */
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { documentsInString } from '../../cursor/embedded.js';
import { holdsInlinePatch } from '../../schema/nested.js';
import { stringNode } from '../../yaml/data.js';
import { textAt, valueAt } from '../../yaml/lookup.js';
import { typeOf } from '../../yaml/scalars.js';
import { kustomizeImage } from './kustomize.js';
import { findParts, findPartsBeside, imageInParts, type Members, type Parts } from './parts.js';
import { imageForm, parseImage } from './reference.js';
import { ENDINGS, GLOBAL_REGISTRIES, GLOBAL_TAGS, isImageKey, VALUES_STRINGS } from './spellings.js';
import type { ImageUse, NameChange } from './use.js';
import { bareName, override, wholeReference } from './whole.js';

/** What holds for all images below a cursor. */
interface ImageContext {
  /** Whether a chart reads this, and so may add a tag to a bare name. */
  isValues: boolean;
  registry: Cursor | undefined;
}

function globalValue(root: Cursor, places: string[][]): Cursor | undefined {
  return places.map((keys) => root.key('global', ...keys)).find(({ text }) => text);
}

function imageContextAt(cursor: Cursor, outer: ImageContext): ImageContext {
  const isValuesKey =
    cursor.scope.resource.kind !== undefined && ['values', 'valuesObject'].includes(cursor.name ?? '');
  if (!valueAt(cursor.value, 'global')) return isValuesKey ? { ...outer, isValues: true } : outer;
  return {
    isValues: outer.isValues || isValuesKey || globalValue(cursor, GLOBAL_TAGS) !== undefined,
    registry: globalValue(cursor, GLOBAL_REGISTRIES) ?? outer.registry,
  };
}

const isContainer = (map: Cursor | undefined): boolean =>
  /containers$|sidecars$/i.test(map?.parent?.name ?? '') ||
  (valueAt(map?.value, 'imagePullPolicy')?.kind === 'scalar' && map?.name === undefined);

/** `key` is what the text is called: its own key, that of its list or map, or the end of a parameter's name. */
function referenceAt(cursor: Cursor, key: string, { isValues }: ImageContext): ImageUse | undefined {
  const { text } = cursor;
  if (!text) return undefined;
  const [, old, replacement] = /^([^=\s]+)=(\S+)$/.exec(text) ?? [];
  if (old && replacement && cursor.parent?.parent?.name === 'kustomize') return override(cursor, old, replacement);
  const { tag, digest } = parseImage(text);
  const isBare = tag === undefined && digest === undefined;
  if (/image$/i.test(key) && typeOf(cursor.value ?? stringNode('')) === 'string') {
    return isBare && isValues && !isContainer(cursor.parent) ? bareName(cursor) : wholeReference(cursor);
  }
  if (imageForm(text) !== undefined) return undefined;
  if (!isBare) return wholeReference(cursor);
  return ENDINGS.name.test(key) && /image.?(repo|name)/i.test(key) ? bareName(cursor) : undefined;
}

const holdsTag = ({ path }: Parts): boolean =>
  path.some(({ text = '' }) => text.includes('@') || parseImage(text).tag !== undefined);

/** The images among the scalar members of one map. `scalars` has their keys. */
function* usesAmong(
  at: Cursor,
  mapKey: string | undefined,
  scalars: string[],
  members: Members,
  context: ImageContext,
): Generator<ImageUse> {
  const parts = findParts(members, isImageKey(mapKey) && !/pullSecret|images$/i.test(mapKey ?? ''));
  const taken = parts && !holdsTag(parts) ? parts.path.map(({ entry }) => entry) : [];
  if (parts && taken.length > 0) yield imageInParts(at, parts, context.registry);
  for (const key of scalars) {
    const cursor = members(key);
    if (taken.includes(cursor.entry) || !(isImageKey(key) || isImageKey(mapKey))) continue;
    const beside =
      /image(.?(repo(sitory)?|name))?$/i.test(key) && cursor.text ? findPartsBeside(cursor, key, members) : undefined;
    const use =
      beside && !holdsTag(beside) ? imageInParts(cursor, beside, context.registry) : referenceAt(cursor, key, context);
    if (use) yield use;
  }
}

/** Argo CD's `helm.parameters` spell values as `{name: image.tag, value: v1}`. */
function* usesInParameters(list: Cursor): Generator<ImageUse> {
  const groups = new Map<string, string[]>();
  for (const name of list.children().flatMap((item) => item.key('name').text ?? [])) {
    const prefix = name.slice(0, name.lastIndexOf('.') + 1);
    groups.set(prefix, [...(groups.get(prefix) ?? []), name.slice(prefix.length)]);
  }
  for (const [prefix, keys] of groups) {
    const members: Members = (key) => list.matching('name', prefix + key)[0].key('value');
    const at = members(keys[0] ?? '').parent ?? list;
    yield* usesAmong(at, prefix.split('.').at(-2), keys, members, { isValues: true, registry: undefined });
  }
}

function* usesInString(cursor: ExistingCursor): Generator<ImageUse> {
  const isValues = VALUES_STRINGS.includes(cursor.name ?? '');
  if (!(isValues || holdsInlinePatch(cursor.entry)) || !/(image|repo)[^]*:/i.test(cursor.text ?? '')) return;
  for (const root of documentsInString(cursor)) yield* usesBelow(root, { isValues, registry: undefined });
}

function* usesInMap(map: ExistingCursor, context: ImageContext): Generator<ImageUse> {
  const isOverride = map.name === undefined ? map.parent?.name === 'images' : map.name === 'imageTag';
  const entry = isOverride ? kustomizeImage(map) : undefined;
  if (entry) return yield entry;
  // An operation of a JSON patch names its key in its path.
  const pointer = textAt(map.value, 'op') && textAt(map.value, 'path');
  const patched = pointer?.endsWith('/image') ? referenceAt(map.key('value'), 'image', context) : undefined;
  if (patched) return yield patched;
  const scalars = map.children().flatMap(({ name, value }) => (value.kind === 'scalar' ? (name ?? []) : []));
  if (!isImageKey(map.name) && !scalars.some((key) => /image|^repo/i.test(key))) return;
  yield* usesAmong(map, map.name, scalars, (key) => map.key(key), context);
}

function* usesBelow(cursor: ExistingCursor, outer: ImageContext): Generator<ImageUse> {
  const { value, name } = cursor;
  if (value.kind === 'scalar') {
    const item = name === undefined && isImageKey(cursor.parent?.name) ? referenceAt(cursor, '', outer) : undefined;
    if (item) yield item;
    return yield* usesInString(cursor);
  }
  if (name === 'openAPIV3Schema') return;
  const context = imageContextAt(cursor, outer);
  if (value.kind === 'map') yield* usesInMap(cursor, context);
  else if (name === 'parameters' && cursor.parent?.name === 'helm') yield* usesInParameters(cursor);
  for (const child of cursor.children()) yield* usesBelow(child, context);
}

export function imageUses(root: Cursor): ImageUse[] {
  const { file, resource } = root.scope;
  const isValues = resource.kind === undefined && file?.roleOf(resource) === 'values';
  return root.exists() ? [...usesBelow(root, { isValues, registry: undefined })] : [];
}

export function isNamed({ image, aliases }: ImageUse, asked: NameChange): boolean {
  return [image.repository, ...aliases].some(asked.matches);
}

/** Whether the use is in the container that the scope names, if it names one. */
export function isInChosenContainer({ cursor }: ImageUse): boolean {
  const { container } = cursor.scope;
  return container === undefined || container === '*' || cursor.parent?.key('name').text === container;
}

/** Values that override just the tag of a chart's image: `image: {tag: v1}`. */
export function tagOverrides(cursor: Cursor): ImageUse[] {
  const tag = cursor.key('tag');
  if (!/image$/i.test(cursor.name ?? '') || !tag.exists()) return cursor.children().flatMap(tagOverrides);
  return [
    imageInParts(
      cursor,
      { path: [], tag, digest: [cursor.key('digest')].find((digest) => digest.exists()) },
      undefined,
    ),
  ];
}
