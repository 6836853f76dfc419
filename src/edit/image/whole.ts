/** An image that is written as one reference. */
import type { Cursor } from '../../cursor/cursor.js';
import { setText } from '../operation-helpers/resource-parts.js';
import { parseImage, printImage, type ImageReference } from './reference.js';
import type { ImageUse } from './use.js';

/** `${IMAGE:-NAME:TAG}` */
const VARIABLE_WITH_DEFAULT = /^(\$\{\w+:?[-=])([^${}]+)\}$/;

/** A reference between two fixed texts. */
function referenceBetween(cursor: Cursor, before: string, after: string): ImageUse {
  const read = (): ImageReference => parseImage(cursor.text?.slice(before.length, -after.length || undefined) ?? '');
  return {
    cursor,
    parts: { path: [cursor], tag: cursor, digest: cursor },
    image: read(),
    read,
    write(image) {
      setText(cursor, before + printImage(image) + after);
      return image;
    },
  };
}

/** All of the value, whatever the value holds. */
export const wholeValue = (cursor: Cursor): ImageUse => referenceBetween(cursor, '', '');

/** `image: NAME:TAG`, or the same as the default of a variable. */
export function wholeReference(cursor: Cursor): ImageUse {
  const [, opening] = VARIABLE_WITH_DEFAULT.exec(cursor.text ?? '') ?? [];
  return opening ? referenceBetween(cursor, opening, '}') : wholeValue(cursor);
}

/** An item of Argo CD's `kustomize.images`: `OLD=NEW:TAG`. */
export function override(cursor: Cursor, old: string): ImageUse {
  return { ...referenceBetween(cursor, `${old}=`, ''), aliases: [parseImage(old).repository] };
}
