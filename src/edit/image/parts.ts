/** An image whose registry, name, tag and digest are separate values. */
import type { Cursor } from '../../cursor/cursor.js';
import { setText } from '../operation-helpers/resource-parts.js';
import { splitRegistry } from './reference.js';
import { ENDINGS, SPELLINGS, VAGUE_KEYS } from './spellings.js';
import type { ImageUse } from './use.js';

/** Each is undefined where the map has no key for it. */
export interface Parts {
  registry?: Cursor;
  /** The rest of the name, in one or two values. */
  path: Cursor[];
  tag?: Cursor;
  digest?: Cursor;
  /** Where a tag goes if there is no tag key. */
  newTag?: Cursor;
}

/** The members of a map, or the Helm parameters that share a prefix. */
export type Members = (key: string) => Cursor;

const firstPresent = (members: Members, keys: string[]): Cursor | undefined =>
  keys.map((key) => members(key)).find((cursor) => cursor.value?.kind === 'scalar');

/** Undefined if the members are no image in parts. `isImageMap` if the key above them says that they are one. */
export function findParts(members: Members, isImageMap: boolean): Parts | undefined {
  const hasImageKey = members('image').text !== undefined;
  const pick = (keys: string[]): Cursor | undefined =>
    firstPresent(
      members,
      keys.filter((key) => isImageMap || !VAGUE_KEYS.includes(key) || (key === 'version' && hasImageKey)),
    );
  const [repository, name] = [SPELLINGS.repository, SPELLINGS.name]
    .map(pick)
    .map((cursor) => (cursor?.text && !cursor.text.includes('://') ? cursor : undefined));
  const repeatsName =
    name !== undefined &&
    (`/${repository?.text}`.endsWith(`/${name.text}`) || splitRegistry(name.text ?? '').registry !== undefined);
  const path = [repository, name].filter((cursor) => cursor !== undefined);
  const tag = pick(SPELLINGS.tag);
  if (path.length === 0 || (!tag && !isImageMap)) return undefined;
  return {
    registry: pick(SPELLINGS.registry),
    path: repeatsName && repository ? [name.text?.includes('/') ? name : repository] : path,
    tag,
    digest: pick(SPELLINGS.digest),
    newTag: members('tag'),
  };
}

/** For a key such as `proxyImage` or `initImageRepository`, beside `proxyTag` or `initImageTag`. */
export function findPartsBeside(name: Cursor, key: string, members: Members): Parts | undefined {
  const stem = key.replace(ENDINGS.name, '');
  const stems = [stem, stem.replace(/[_-]?image$/i, '')].filter(Boolean);
  const pick = (endings: string[]): Cursor | undefined =>
    firstPresent(
      members,
      stems.flatMap((start) => endings.map((end) => start + end)),
    );
  const tag = pick(ENDINGS.tag);
  return tag && { path: [name], tag, digest: pick(ENDINGS.digest), registry: pick(['Registry', '_registry']) };
}

function writeName({ registry, path }: Parts, repository: string): void {
  let rest = repository;
  if (registry?.text) {
    const split = splitRegistry(repository);
    // A registry value may hold the first folders too, as in `quay.io/team`. They go with the host.
    setText(registry, split.registry ?? 'docker.io');
    rest = split.path;
  }
  const [first, second] = path;
  if (first && second) {
    const cut = rest.lastIndexOf('/');
    if (cut < 0) throw first.error('CONFLICT', `${first} and ${second} need a name with a "/" to share`);
    setText(first, rest.slice(0, cut));
    setText(second, rest.slice(cut + 1));
  } else if (first) setText(first, rest);
}

/** Under `sha`, most charts put the hash without its algorithm. */
const omitsAlgorithm = (digest: Cursor | undefined): boolean =>
  /sha$/i.test(digest?.name ?? '') && !digest?.text?.includes(':');

function writeDigest(cursor: Cursor, digest: string | undefined): void {
  const isCut = digest !== undefined && omitsAlgorithm(cursor);
  if (isCut && !cursor.text)
    cursor.report(
      'image-uncertain',
      `${cursor} gets the hash without "sha256:", as most charts add that; check that this one does`,
    );
  // Emptied, not removed: that would uncover the chart's own digest.
  setText(cursor, isCut ? digest.replace(/^sha256:/, '') : (digest ?? ''));
}

function writeTag(at: Cursor, { tag, newTag }: Parts, text: string): void {
  const cursor = tag ?? newTag;
  if (!cursor) return at.report('image-uncertain', `${at} has no tag beside it, so none is added; use set`);
  if (!tag) at.report('image-uncertain', `${cursor} is new; check that the chart reads its tag from there`);
  setText(cursor, text);
}

/** `globalRegistry` counts where the image names none. */
export function imageInParts(cursor: Cursor, found: Parts, globalRegistry: Cursor | undefined): ImageUse {
  const path = found.path.map(({ text }) => text).join('/');
  const isUnderGlobal =
    !found.registry?.text && globalRegistry !== undefined && splitRegistry(path).registry === undefined;
  const parts = isUnderGlobal ? { ...found, registry: globalRegistry } : found;
  const [tag, inlineDigest] = parts.tag?.text?.split('@') ?? [];
  const ownDigest = parts.digest?.text
    ? (omitsAlgorithm(parts.digest) ? 'sha256:' : '') + parts.digest.text
    : undefined;
  const old = {
    repository: parts.registry?.text ? `${parts.registry.text}/${path}` : path,
    tag: tag || undefined,
    digest: inlineDigest ?? ownDigest,
  };
  const first = found.path[0]?.text ?? '';
  return {
    cursor,
    image: old,
    aliases: [
      path,
      ...(found.path[1]?.name === 'name' ? [first] : []),
      ...(globalRegistry ? [`${globalRegistry.text}/${path}`] : []),
    ],
    write(image) {
      if (image.repository !== old.repository) writeName(parts, image.repository);
      const isInline = inlineDigest !== undefined || !parts.digest;
      if (isInline && image.digest && !image.tag) {
        throw cursor.error(
          'CONFLICT',
          `${cursor} has no tag to put a digest after; add ${cursor.scope.wording.field('tag')}`,
        );
      }
      const text = isInline && image.digest ? `${image.tag}@${image.digest}` : image.tag;
      if (text && (image.tag !== old.tag || image.digest !== old.digest)) writeTag(cursor, parts, text);
      if (parts.digest && image.digest !== old.digest && (!isInline || ownDigest))
        writeDigest(parts.digest, isInline ? undefined : image.digest);
    },
  };
}
