/** Finds where images are named, in each of the shapes that workloads, kustomizations and Helm values give them. */
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { documentsInString } from '../../cursor/embedded.js';
import { isSecretAt } from '../../cursor/is-secret.js';
import { holdsInlinePatch } from '../../schema/nested.js';
import { textAt, valueAt } from '../../yaml/lookup.js';
import { typeOf } from '../../yaml/scalars.js';
import { isTestTable } from '../select/reach.js';
import { kustomizeImage } from './kustomize.js';
import { ociRepositoryImage } from './oci-repository.js';
import { digestAmong, findParts, findPartsBeside, textOfPart, type Members, type SharedParts } from './parts.js';
import { imageForm, isDigest, parseImage } from './reference.js';
import { ENDINGS, GLOBAL_TAGS, isImageKey, isPartKey, SETTING_WORDS, SHARED, VALUES_STRINGS } from './spellings.js';
import { cursorsOf, type ImageUse, type Parts } from './use.js';
import { watchedImages, watchedNames, watcherAt } from './watchers.js';
import { override, wholeReference } from './whole.js';
import { imageInParts } from './write-parts.js';

/** What holds for all images below a cursor. */
interface ImageContext extends SharedParts {
  /** Whether a chart or another program reads these values, and so may add a tag to a bare name. */
  isValues: boolean;
}

/** A record of the resource as it was, and a schema's examples. */
const WITHOUT_IMAGES: (string | undefined)[] = ['kubectl.kubernetes.io/last-applied-configuration', 'openAPIV3Schema'];

function sharedValue(map: Cursor, places: string[][]): Cursor | undefined {
  // At the top of a file, the chart's defaults may have the value.
  const mayBeThere = (keys: string[]): boolean => !map.parent || textAt(map.value, ...keys) !== undefined;
  return places
    .filter(mayBeThere)
    .map((keys) => map.key(...keys))
    .find((cursor) => /^[\w$][^\s]*$/.test(textOfPart(cursor) ?? '') && !cursor.text?.includes('://'));
}

function imageContextAt(cursor: ExistingCursor, outer: ImageContext): ImageContext {
  if (cursor.value.kind !== 'map') return outer;
  const isValuesKey =
    cursor.scope.resource.kind !== undefined && ['values', 'valuesObject'].includes(cursor.name ?? '');
  const hasGlobalTag = GLOBAL_TAGS.some((keys) => textAt(cursor.value, ...keys));
  return {
    isValues: outer.isValues || isValuesKey || hasGlobalTag,
    registry: sharedValue(cursor, SHARED.registry) ?? outer.registry,
    namespace: sharedValue(cursor, SHARED.namespace) ?? outer.namespace,
  };
}

const isContainer = (map: Cursor | undefined): boolean =>
  /containers$|sidecars$/i.test(map?.parent?.name ?? '') ||
  (valueAt(map?.value, 'imagePullPolicy')?.kind === 'scalar' && map?.name === undefined);

/** `key` is what the text is called: its own key, that of its list or map, or the end of a parameter's name. */
function referencesAt(cursor: Cursor, key: string, context: ImageContext): ImageUse[] {
  const { text, value } = cursor;
  if (!text || !value || isDigest(text) || (key !== 'image' && SETTING_WORDS.includes(text))) return [];
  const [, old] = /^([^=\s]+)=\S+$/.exec(text) ?? [];
  if (old && cursor.parent?.parent?.name === 'kustomize') return [override(cursor, old)];
  const whole = wholeReference(cursor);
  const { tag, digest } = whole.image;
  const isBare = tag === undefined && digest === undefined && whole.image.repository === text;
  // A chart may add a tag of its own to a bare name, so the name gets none.
  const bareName = (): ImageUse[] => [imageInParts(cursor, { path: [cursor] }, context)];
  if (/image$/i.test(key) && typeOf(value) === 'string') {
    if (/^[\w./:-]+:[\w.-]*[*?]/.test(text)) return watchedNames(cursor, true);
    return isBare && context.isValues && !isContainer(cursor.parent) ? bareName() : [whole];
  }
  if (imageForm(text) !== undefined) return [];
  if (!isBare) return [whole];
  return ENDINGS.name.test(key) && /image.?(repo|name)/i.test(key) ? bareName() : [];
}

const holdsTag = ({ path }: Parts): boolean =>
  path.some(({ text = '' }) => text.includes('@') || parseImage(text).tag !== undefined);

/** The images among the scalar members of one map. `scalars` has their keys. */
function usesAmong(
  at: Cursor,
  mapKey: string | undefined,
  scalars: string[],
  members: Members,
  context: ImageContext,
): ImageUse[] {
  const parts = findParts(members, isImageKey(mapKey) && !/pullSecret|images$/i.test(mapKey ?? ''));
  const uses = parts && !holdsTag(parts) ? [imageInParts(at, parts, context)] : [];
  const taken = new Set(uses.flatMap((use) => cursorsOf(use.parts)).map(({ entry }) => entry));
  for (const key of scalars) {
    if (!(isImageKey(key) || isImageKey(mapKey))) continue;
    const cursor = members(key);
    // `tag: 1.2@sha256:...` looks like a reference, but a reference under such a key has a folder.
    if (taken.has(cursor.entry) || (isPartKey(key) && !cursor.text?.includes('/'))) continue;
    const isNameKey = /image(.?(repo(sitory)?|name))?$/i.test(key) && cursor.text;
    const beside = isNameKey ? findPartsBeside(cursor, key, members) : undefined;
    if (beside && !holdsTag(beside)) uses.push(imageInParts(cursor, beside, context));
    else uses.push(...referencesAt(cursor, key, context));
  }
  return uses;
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
    yield* usesAmong(at, prefix.split('.').at(-2), keys, members, { isValues: true });
  }
}

/** Whether the string is data for some program, unlike a patch or a chart's values. */
const isData = (cursor: Cursor): boolean =>
  !VALUES_STRINGS.includes(cursor.name ?? '') && !(cursor.entry && holdsInlinePatch(cursor.entry));

/** The string of data that holds the use, such as a file in a ConfigMap. */
export function dataStringOf({ cursor }: ImageUse): Cursor | undefined {
  const { holder } = cursor.scope;
  return holder && isData(holder) ? holder : undefined;
}

function* usesInString(cursor: ExistingCursor): Generator<ImageUse> {
  const { text = '' } = cursor;
  if (!/(image|repo)[^]*:/i.test(text) || isTestTable(cursor.scope.resource.document)) return;
  if (isData(cursor) && (!/^\s*[[{]|\n/.test(text) || isSecretAt(cursor))) return;
  for (const root of documentsInString(cursor)) {
    if (root.value.kind !== 'scalar') yield* usesBelow(root, { isValues: !holdsInlinePatch(cursor.entry) });
  }
}

/** Looking a key up would refuse a key that is there twice, though the key may have nothing to do with the edit. */
function membersOf(map: Cursor, children: Cursor[]): Members {
  return (key) => children.findLast(({ name }) => name === key) ?? map.key(key);
}

function usesInMap(map: ExistingCursor, children: ExistingCursor[], context: ImageContext): ImageUse[] {
  const isOverride = map.name === undefined ? map.parent?.name === 'images' : map.name === 'imageTag';
  const own = isOverride ? kustomizeImage(map) : ociRepositoryImage(map);
  if (own) return [own];
  // An operation of a JSON patch names its key in its path.
  const pointer = textAt(map.value, 'op') && textAt(map.value, 'path');
  if (pointer?.endsWith('/image')) return referencesAt(map.key('value'), 'image', context);
  const scalars = children.flatMap(({ name, value }) => (value.kind === 'scalar' ? (name ?? []) : []));
  if (!isImageKey(map.name) && !scalars.some((key) => /image|^repo/i.test(key))) return [];
  const uses = usesAmong(map, map.name, scalars, membersOf(map, children), context);
  return uses.filter(({ cursor }) => cursor === map || !watcherAt(cursor));
}

/** An item of `extraImages`, or of `image.options` if the item has a folder. */
function isInImageList({ name, parent: list, text = '' }: Cursor): boolean {
  return name === undefined && (isImageKey(list?.name) || (isImageKey(list?.parent?.name) && text.includes('/')));
}

function* usesBelow(cursor: ExistingCursor, outer: ImageContext): Generator<ImageUse> {
  const { value, name } = cursor;
  if (WITHOUT_IMAGES.includes(name)) return;
  const watcher = watcherAt(cursor);
  if (watcher) return yield* watchedImages(cursor, watcher);
  if (value.kind === 'scalar') {
    if (isInImageList(cursor)) yield* referencesAt(cursor, '', outer);
    return yield* usesInString(cursor);
  }
  const context = imageContextAt(cursor, outer);
  const children = cursor.children();
  if (value.kind === 'map') yield* usesInMap(cursor, children, context);
  else if (name === 'parameters' && cursor.parent?.name === 'helm') yield* usesInParameters(cursor);
  for (const child of children) yield* usesBelow(child, context);
}

export function imageUses(root: Cursor): ImageUse[] {
  const { file, resource } = root.scope;
  const isValues = resource.kind === undefined && file?.roleOf(resource) === 'values';
  return root.exists() ? [...usesBelow(root, { isValues })] : [];
}

/** Whether the use is in the container that the scope names, if the scope names a container. */
export function isInChosenContainer({ cursor }: ImageUse): boolean {
  const { container } = cursor.scope;
  return container === undefined || container === '*' || cursor.parent?.key('name').text === container;
}

/** Values that override just the tag of a chart's image: `image: {tag: v1}`. */
export function tagOverrides(cursor: Cursor): ImageUse[] {
  const children = cursor.children();
  const members = membersOf(cursor, children);
  if (!/image$/i.test(cursor.name ?? '') || !members('tag').exists()) return children.flatMap(tagOverrides);
  return [imageInParts(cursor, { path: [], tag: members('tag'), digest: digestAmong(members) }, {})];
}
