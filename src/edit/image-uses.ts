/** Finds where images are named, in each of the shapes that workloads, kustomizations and Helm values give them. */
import { isAbsent, textAt } from '../yaml/lookup.js';
import type { Cursor } from './cursor.js';
import { parseImage, printImage, type ImageReference } from './image-reference.js';
import { setText } from './operations/verb.js';

export interface ImageUse {
  place: Cursor;
  image: ImageReference;
  /** The other names by which it may be asked for. */
  aliases: string[];
  write(image: ImageReference): void;
}

/** `image: NAME:TAG` */
export function wholeReference(place: Cursor): ImageUse {
  return {
    place,
    image: parseImage(place.text ?? ''),
    aliases: [],
    write: (image) => setText(place, printImage(image)),
  };
}

/** An item of a kustomization's `images`. */
function kustomizeImage(place: Cursor): ImageUse | undefined {
  const [name, newName, tag, digest] = ['name', 'newName', 'newTag', 'digest'].map((key) => textAt(place.value, key));
  if (name === undefined || place.key('tag').entry) return undefined;
  return {
    place,
    image: { repository: newName ?? name, tag, digest },
    aliases: [name],
    write(image) {
      if (image.tag !== undefined) setText(place.key('newTag'), image.tag);
      if (image.digest !== undefined) setText(place.key('digest'), image.digest);
      else place.key('digest').remove();
    },
  };
}

/** `repository` and `tag` side by side, perhaps with `registry` and `digest`. */
function valuesPair(place: Cursor): ImageUse | undefined {
  const isImage = /image$/i.test(place.name ?? '');
  const hasTag = place.key('tag').entry !== undefined;
  const keys = hasTag ? ['repository', 'repo', 'image', ...(isImage ? ['name'] : [])] : isImage ? ['repository'] : [];
  const name = keys.map((key) => textAt(place.value, key)).find(Boolean);
  if (name === undefined || parseImage(name).tag !== undefined) return undefined;
  const registry = textAt(place.value, 'registry');
  const [tag, inlineDigest] = place.key('tag').text?.split('@') ?? [];
  const digestPlace = ['digest', 'sha'].map((key) => place.key(key)).find((cursor) => cursor.entry);
  // Under `sha`, charts put the hash without its algorithm.
  const prefix = digestPlace?.name === 'sha' && !digestPlace.text?.includes(':') ? 'sha256:' : '';
  const digest = inlineDigest ?? (digestPlace?.text ? prefix + digestPlace.text : undefined);
  return {
    place,
    image: { repository: registry ? `${registry}/${name}` : name, tag, digest },
    aliases: [name],
    write(image) {
      const isInline = inlineDigest !== undefined || !digestPlace;
      if (isInline && image.digest && !image.tag)
        throw place.error('CONFLICT', `${place} has no tag to put a digest after; add --tag`);
      if (image.tag) setText(place.key('tag'), isInline && image.digest ? `${image.tag}@${image.digest}` : image.tag);
      // Emptied, not removed: that would uncover the chart's own digest.
      if (!isInline && image.digest !== digest) setText(digestPlace, image.digest?.replace(prefix, '') ?? '');
    },
  };
}

export function* imageUses(place: Cursor): Generator<ImageUse> {
  const { value } = place;
  if (value?.kind === 'scalar') {
    if (/image$/i.test(place.name ?? '') && !isAbsent(value) && value.text !== '') yield wholeReference(place);
    return;
  }
  const isKustomized = place.parent?.name === 'images' && place.name === undefined;
  const use = value?.kind === 'map' ? (isKustomized && kustomizeImage(place)) || valuesPair(place) : undefined;
  if (use) yield use;
  for (const child of place.children()) if (!use || child.value!.kind !== 'scalar') yield* imageUses(child);
}
