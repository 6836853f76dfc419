/** An image that is written as one reference. */
import type { Cursor } from '../../cursor/cursor.js';
import { setText } from '../operation-helpers/resource-parts.js';
import { parseImage, printImage } from './reference.js';
import type { ImageUse } from './use.js';

/** `image: NAME:TAG` */
export function wholeReference(cursor: Cursor): ImageUse {
  return {
    cursor,
    image: parseImage(cursor.text ?? ''),
    aliases: [],
    write: (image) => setText(cursor, printImage(image)),
  };
}

/** A reference with no tag where a chart may add one of its own. It can be renamed, but a tag could make two. */
export function bareName(cursor: Cursor): ImageUse {
  const use = wholeReference(cursor);
  return {
    ...use,
    write({ repository, tag, digest }) {
      setText(cursor, repository);
      if (tag === undefined && digest === undefined) return;
      cursor.report(
        'image-uncertain',
        `${cursor} has no tag, and the chart may keep that elsewhere, so none is added; use set`,
      );
    },
  };
}

/** An item of Argo CD's `kustomize.images`: `OLD=NEW:TAG`. */
export function override(cursor: Cursor, old: string, reference: string): ImageUse {
  return {
    cursor,
    image: parseImage(reference),
    aliases: [parseImage(old).repository],
    write: (image) => setText(cursor, `${old}=${printImage(image)}`),
  };
}
