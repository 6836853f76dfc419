/** Moves uses of an image, and no other image. */
import { Cursor } from '../../cursor/cursor.js';
import { hasPlaceholder, isPlaceholder } from '../../schema/placeholders.js';
import { stringNode } from '../../yaml/data.js';
import { imageUses } from './find-uses.js';
import { printImage, shortName, type ImageReference } from './reference.js';
import { cursorsOf, type ImageUse, type NameChange } from './use.js';

export interface Destination {
  /** A whole reference, which takes the place of all that is there. */
  whole?: ImageReference;
  asked?: NameChange;
  tag?: string;
  digest?: string;
}

/** Refuses a reference whose tag cannot be told from the rest. */
function requireLegible({ cursor, image: { repository, tag } }: ImageUse): void {
  if (tag === undefined ? repository.endsWith('}}') : /\{\{-?\s*(if|with|end)\b/.test(tag)) {
    throw cursor.error(
      'TEMPLATE',
      `a template action writes ${cursor}, perhaps with a tag or digest; give a whole image`,
    );
  }
  if (tag === undefined && (isPlaceholder(repository) || /^\$\w+$/.test(repository))) {
    throw cursor.error('CONFLICT', `a variable stands for ${cursor}, perhaps with a tag or digest; give a whole image`);
  }
  if (!cursor.exists() || (cursor.value.kind === 'scalar' && repository === '')) {
    throw cursor.error('NOT_FOUND', `${cursor} names no image yet; give a whole reference`);
  }
}

/** A hash under a key that the spellings lack may still decide which image runs. */
function warnOfOtherDigests({ cursor }: ImageUse, digest: string | undefined): void {
  const isHash = (text: string = ''): boolean => /^(sha256:)?[0-9a-f]{64}$/.test(text) && !digest?.endsWith(text);
  const left = cursor.children().find(({ text }) => isHash(text));
  left?.report('image-left', `${left} still pins the old image; change it with set`);
}

/** Looking a key up refuses a key that is there twice, of which only the last would change. */
function requireSingleKeys({ parts }: ImageUse): void {
  for (const { parent, name } of cursorsOf(parts)) parent?.key(name).exists();
}

/** A use that matched by another name than its own takes the new name whole, unless the use is an override with a name. */
function newName(use: ImageUse, asked: NameChange): string | undefined {
  const { image, aliases = [], partialNames = [], cursor } = use;
  if (asked.matches(image.repository)) return asked.rename(image.repository);
  if (cursor.key('newName').text !== undefined) return undefined;
  return [...partialNames.filter(asked.spells), ...aliases].map(asked.rename).find(Boolean);
}

/**
 * Whether a new name would change a registry that other images share, for a use that may not be the image at all:
 * `mysql` is asked for, and the values have `repository: mysql` below the registry of their own images.
 */
export function isDoubtfulRename(use: ImageUse, others: ImageUse[], asked: NameChange): boolean {
  const registry = use.parts.registry?.entry;
  const name = newName(use, asked);
  if (!registry || name === undefined || asked.matches(use.image.repository)) return false;
  return (
    !name.startsWith(`${use.parts.registry?.text}/`) && others.some(({ parts }) => parts.registry?.entry === registry)
  );
}

/** Returns the image that the use must now give. */
function move(use: ImageUse, { whole, asked, tag: newTag, digest: newDigest }: Destination): ImageReference {
  const { cursor } = use;
  const base = whole ?? use.image;
  const repository = (asked && newName(use, asked)) ?? base.repository;
  requireSingleKeys(use);
  if (use.isWatcher) return use.write({ ...use.image, repository });
  if (!whole && (newTag ?? newDigest) !== undefined) requireLegible(use);
  const tag = newTag ?? base.tag;
  const isStale = newDigest === undefined && base.digest !== undefined && tag !== base.tag;
  if (isStale) {
    const hint = `${cursor.scope.wording.field('digest')} pins the new image`;
    cursor.report('digest-dropped', `the digest is dropped, as it would have kept the old image; ${hint}`);
  }
  if (tag !== use.image.tag && hasPlaceholder(use.image.tag ?? '') && !hasPlaceholder(tag ?? '')) {
    cursor.report('tag-variable-lost', `the tag of ${cursor} no longer follows its variable`);
  }
  const digest = newDigest ?? (isStale ? undefined : base.digest);
  const expected = use.write({ repository, tag, digest }, asked);
  if (tag !== use.image.tag || digest !== use.image.digest) warnOfOtherDigests(use, digest);
  return expected;
}

function requireResult(use: ImageUse, expected: ImageReference): void {
  const [found, wanted] = [printImage(use.read()), printImage(expected)];
  if (shortName(found) === shortName(wanted)) return;
  const { cursor } = use;
  throw cursor.error('CONFLICT', `${cursor} would read as ${found}, not as ${wanted}; change its parts with set`);
}

/** Gives another image its own copy of a tag that it has by an alias, before the anchor changes. */
function detachTags(uses: ImageUse[], others: ImageUse[], newTag: string): void {
  const changing = new Set(uses.filter(({ image }) => image.tag !== newTag).map(({ parts }) => parts.tag?.value));
  for (const { tag } of others.map(({ parts }) => parts)) {
    if (tag?.entry?.value.kind !== 'alias' || !changing.has(tag.value)) continue;
    tag.set(stringNode(tag.text ?? ''), { ownCopy: true });
  }
}

function readAgain({ scope }: Cursor, { cursor }: ImageUse): ImageUse | undefined {
  return imageUses(Cursor.root({ ...scope, closers: undefined })).find((use) => String(use.cursor) === String(cursor));
}

/** An anchor or a global registry may be shared with an image that was not asked for. */
function requireOthersUnmoved(root: Cursor, others: ImageUse[]): void {
  const { aliases, wording } = root.scope;
  if (others.length === 0 || aliases === 'follow') return;
  for (const use of others) {
    const { cursor, image } = use;
    const after = use.read();
    if (use.isWatcher || printImage(after) === printImage(image)) continue;
    const isSameImage = after.repository === image.repository;
    const reread = aliases === 'detach' && isSameImage && !cursor.scope.holder ? readAgain(root, use) : undefined;
    if (reread) reread.write(image);
    else {
      const hint = `pass ${wording.field('aliases', 'follow')} to move both${isSameImage ? `, or ${wording.field('aliases', 'detach')} to part them` : ''}`;
      throw cursor.error(
        'CONFLICT',
        `${cursor} shares a value with this image, so ${image.repository} would move too; ${hint}`,
      );
    }
  }
}

/** `others` are the resource's other images, which have to stay as they are. */
export function moveAll(root: Cursor, uses: ImageUse[], others: ImageUse[], destination: Destination): void {
  const { tag } = destination;
  if (root.scope.aliases === 'detach' && tag !== undefined) detachTags(uses, others, tag);
  const results = uses.map((use) => ({ use, expected: move(use, destination) }));
  requireOthersUnmoved(root, others);
  for (const { use, expected } of results) requireResult(use, expected);
}
