/** Finds where images are named, in each of the shapes that workloads, kustomizations and Helm values give them. */
import { isAbsent, textAt } from '../../yaml/lookup.js';
import type { Cursor } from '../cursor/cursor.js';
import { setText } from '../operations/support/resource-parts.js';
import { parseImage, printImage, type ImageReference } from './reference.js';

export interface ImageUse {
  cursor: Cursor;
  image: ImageReference;
  /** The other names by which it may be asked for. */
  aliases: string[];
  write(image: ImageReference): void;
}

/** `image: NAME:TAG` */
export function wholeReference(cursor: Cursor): ImageUse {
  return {
    cursor,
    image: parseImage(cursor.text ?? ''),
    aliases: [],
    write: (image) => setText(cursor, printImage(image)),
  };
}

/** An item of a kustomization's `images`. */
function kustomizeImage(cursor: Cursor): ImageUse | undefined {
  const [name, newName, tag, digest] = ['name', 'newName', 'newTag', 'digest'].map((key) => textAt(cursor.value, key));
  if (name === undefined || cursor.key('tag').entry) return undefined;
  return {
    cursor,
    image: { repository: newName ?? name, tag, digest },
    aliases: [name],
    write(image) {
      if (image.tag !== undefined) setText(cursor.key('newTag'), image.tag);
      if (image.digest !== undefined) setText(cursor.key('digest'), image.digest);
      else cursor.key('digest').remove();
    },
  };
}

/** `repository` and `tag` side by side, perhaps with `registry` and `digest`. */
function valuesPair(cursor: Cursor): ImageUse | undefined {
  const isImage = /image$/i.test(cursor.name ?? '');
  const hasTag = cursor.key('tag').entry !== undefined;
  const keys = hasTag ? ['repository', 'repo', 'image', ...(isImage ? ['name'] : [])] : isImage ? ['repository'] : [];
  const name = keys.map((key) => textAt(cursor.value, key)).find(Boolean);
  if (name === undefined || parseImage(name).tag !== undefined) return undefined;
  const registry = textAt(cursor.value, 'registry');
  const [tag, inlineDigest] = cursor.key('tag').text?.split('@') ?? [];
  const digestCursor = ['digest', 'sha'].map((key) => cursor.key(key)).find((cursor) => cursor.entry);
  // Under `sha`, charts put the hash without its algorithm.
  const prefix = digestCursor?.name === 'sha' && !digestCursor.text?.includes(':') ? 'sha256:' : '';
  const digest = inlineDigest ?? (digestCursor?.text ? prefix + digestCursor.text : undefined);
  return {
    cursor,
    image: { repository: registry ? `${registry}/${name}` : name, tag, digest },
    aliases: [name],
    write(image) {
      const isInline = inlineDigest !== undefined || !digestCursor;
      if (isInline && image.digest && !image.tag)
        throw cursor.error(
          'CONFLICT',
          `${cursor} has no tag to put a digest after; add ${cursor.scope.wording.field('tag')}`,
        );
      if (image.tag) setText(cursor.key('tag'), isInline && image.digest ? `${image.tag}@${image.digest}` : image.tag);
      // Emptied, not removed: that would uncover the chart's own digest.
      if (!isInline && image.digest !== digest) setText(digestCursor, image.digest?.replace(prefix, '') ?? '');
    },
  };
}

export function* imageUses(cursor: Cursor): Generator<ImageUse> {
  const { value } = cursor;
  if (value?.kind === 'scalar') {
    if (/image$/i.test(cursor.name ?? '') && !isAbsent(value) && value.text !== '') yield wholeReference(cursor);
    return;
  }
  const isKustomized = cursor.parent?.name === 'images' && cursor.name === undefined;
  const use = value?.kind === 'map' ? (isKustomized && kustomizeImage(cursor)) || valuesPair(cursor) : undefined;
  if (use) yield use;
  for (const child of cursor.children()) if (!use || child.value.kind !== 'scalar') yield* imageUses(child);
}
