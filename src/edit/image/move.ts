/** Moves uses of an image, and no other image. */
import { Cursor } from '../../cursor/cursor.js';
import { hasPlaceholder } from '../../schema/placeholders.js';
import { imageUses } from './find-uses.js';
import { printImage, type ImageReference } from './reference.js';
import type { ImageUse, NameChange } from './use.js';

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
  if (tag === undefined && /^\$[({][^/]*[)}]$/.test(repository)) {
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

function move(use: ImageUse, { whole, asked, tag: newTag, digest: newDigest }: Destination): void {
  if (!whole) requireLegible(use);
  const { cursor } = use;
  const base = whole ?? use.image;
  const tag = newTag ?? base.tag;
  const isStale = newDigest === undefined && base.digest !== undefined && tag !== base.tag;
  if (isStale) {
    const hint = `${cursor.scope.wording.field('digest')} pins the new one`;
    cursor.report('digest-dropped', `the digest is dropped, as it would have kept the old image; ${hint}`);
  }
  if (tag !== use.image.tag && hasPlaceholder(use.image.tag ?? '') && !hasPlaceholder(tag ?? '')) {
    cursor.report('tag-variable-lost', `the tag of ${cursor} no longer follows its variable`);
  }
  const isRenamedByAlias = asked && !asked.matches(base.repository) && use.cursor.key('newName').text === undefined;
  const renamed =
    asked?.rename(base.repository) ?? (isRenamedByAlias ? use.aliases.map(asked.rename).find(Boolean) : undefined);
  const digest = newDigest ?? (isStale ? undefined : base.digest);
  use.write({ repository: renamed ?? base.repository, tag, digest }, asked);
  if (tag !== use.image.tag || digest !== use.image.digest) warnOfOtherDigests(use, digest);
}

/** An anchor or a global registry may be shared with an image that was not asked for. */
function requireOthersUnmoved(root: Cursor, others: ImageUse[]): void {
  const { aliases, wording } = root.scope;
  if (others.length === 0 || aliases === 'follow') return;
  const now = new Map(
    imageUses(Cursor.root({ ...root.scope, closers: undefined })).map((use) => [String(use.cursor), use]),
  );
  for (const { cursor, image } of others) {
    const after = now.get(String(cursor));
    if (!after || printImage(after.image) === printImage(image)) continue;
    const isSameImage = after.image.repository === image.repository;
    if (aliases === 'detach' && isSameImage && !cursor.scope.holder) after.write(image);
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
  const { revision } = root.scope.draft;
  for (const use of uses) move(use, destination);
  const mayShare = root.scope.draft.document.anchors.length > 0 || destination.asked !== undefined;
  if (mayShare && root.scope.draft.revision > revision) requireOthersUnmoved(root, others);
}
