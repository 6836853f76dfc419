/** Finds and reads an image whose registry, name, tag and digest are separate values. */
import type { Cursor } from '../../cursor/cursor.js';
import { textAt } from '../../yaml/lookup.js';
import { chartDefaultAt, startsImageInTemplates } from './chart.js';
import { splitRegistry, type ImageReference } from './reference.js';
import { ENDINGS, SPELLINGS, VAGUE_KEYS } from './spellings.js';
import type { Parts } from './use.js';

/** A part is undefined where no key holds the part. */
export interface FoundParts extends Parts {
  /** Where a tag goes if there is no tag key. */
  newTag?: Cursor;
}

/** What values keep in one place for all their images. */
export interface SharedParts {
  registry?: Cursor;
  /** The folder between the registry and a `name`. */
  namespace?: Cursor;
}

/** The members of a map, or the Helm parameters that share a prefix. */
export type Members = (key: string) => Cursor;

/** A missing key has the text of the chart's default. */
export function textOfPart(part: Cursor | undefined): string | undefined {
  if (!part) return undefined;
  return (part.exists() ? part.text : textAt(chartDefaultAt(part))) || undefined;
}

const isScalar = (cursor: Cursor): boolean => cursor.value?.kind === 'scalar';

const firstPresent = (members: Members, keys: string[]): Cursor | undefined => keys.map(members).find(isScalar);

/** Also a missing key to which the chart gives a default. */
const firstInEffect = (members: Members, keys: string[]): Cursor | undefined =>
  firstPresent(members, keys) ?? keys.map(members).find(textOfPart);

export const digestAmong = (members: Members): Cursor | undefined => firstInEffect(members, SPELLINGS.digest);

/** Undefined if the members are no image in parts. `isImageMap` if the key above the members says "image". */
export function findParts(members: Members, isImageMap: boolean): FoundParts | undefined {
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
    registry: firstInEffect(members, SPELLINGS.registry),
    path: repeatsName && repository ? [name.text?.includes('/') ? name : repository] : path,
    tag,
    digest: digestAmong(members),
    newTag: members('tag'),
  };
}

/** For a key such as `proxyImage` or `initImageRepository`, beside `proxyTag` or `initImageTag`. */
export function findPartsBeside(name: Cursor, key: string, members: Members): FoundParts | undefined {
  const stem = key.replace(ENDINGS.name, '');
  const stems = [stem, stem.replace(/[_-]?image$/i, '')].filter(Boolean);
  const pick = (endings: string[]): Cursor | undefined =>
    firstPresent(
      members,
      stems.flatMap((start) => endings.map((end) => start + end)),
    );
  const tag = pick(ENDINGS.tag);
  return tag && { path: [name], tag, digest: pick(ENDINGS.digest), registry: pick(ENDINGS.registry) };
}

export const pathOf = ({ path }: Parts): string => path.map(textOfPart).join('/');

/** Adds the shared registry to an image that names none. */
export function withSharedParts(own: FoundParts, { registry, namespace }: SharedParts): FoundParts {
  const [first, second] = own.path;
  if (!registry || !first || textOfPart(own.registry) || splitRegistry(pathOf(own)).registry) return own;
  if (startsImageInTemplates(first)) return own;
  const isInNamespace = namespace && !second && first.name === 'name' && !first.text?.includes('/');
  return { ...own, registry, path: isInNamespace ? [namespace, first] : own.path };
}

/** Under `sha`, most charts put the hash without its algorithm. */
export const omitsAlgorithm = (digest: Cursor | undefined): boolean =>
  /sha$/i.test(digest?.name ?? '') && !textOfPart(digest)?.includes(':');

export function readParts(parts: Parts): ImageReference {
  const registry = textOfPart(parts.registry)?.replace(/\/$/, '');
  const [tag, digestInTag] = parts.tag?.text?.split('@') ?? [];
  const hash = textOfPart(parts.digest)?.replace(/^@/, '');
  return {
    repository: registry ? `${registry}/${pathOf(parts)}` : pathOf(parts),
    tag: tag || undefined,
    digest: digestInTag ?? (hash && (omitsAlgorithm(parts.digest) ? `sha256:${hash}` : hash)),
  };
}
