import type { Cursor } from '../../cursor/cursor.js';
import type { ImageReference } from './reference.js';

/** The value that holds each part of an image. One value may hold several parts. */
export interface Parts {
  registry?: Cursor;
  /** The rest of the name, in up to two values. */
  path: Cursor[];
  tag?: Cursor;
  digest?: Cursor;
}

/** One place that names an image, in whatever shape. Listing, matching, writing and the search for leftovers use it. */
export interface ImageUse {
  cursor: Cursor;
  parts: Parts;
  /** The image that results, as it was before the edit. */
  image: ImageReference;
  /** Other whole names of the image, such as the name that an override replaces. */
  aliases?: string[];
  /** The name without its registry. Such a name is no Docker Hub name, so it matches only as it is spelled. */
  partialNames?: string[];
  /** The place watches or matches the image and does not run it, so only a new name changes the place. */
  isWatcher?: boolean;
  /** The name is a word of an expression and may be no image, so it matches only as it is spelled. */
  isGuess?: boolean;
  /** The image that results now. */
  read(): ImageReference;
  /** Writes the parts of `image` that differ. Returns the image that `read` must then give. */
  write(image: ImageReference, asked?: NameChange): ImageReference;
}

/** The image that an edit is about, and the name that the image gets. */
export interface NameChange {
  /** Whether the name is the image, in any spelling. */
  matches(name: string): boolean;
  /** Whether the name is the image, letter for letter. A lone `*` spells no name. */
  spells(name: string): boolean;
  /** Undefined if the name stays. */
  rename(name: string): string | undefined;
}

export function cursorsOf({ registry, path, tag, digest }: Parts): Cursor[] {
  return [registry, ...path, tag, digest].filter((part) => part !== undefined);
}

export function isNamed({ image, aliases = [], partialNames = [], isGuess }: ImageUse, asked: NameChange): boolean {
  if (isGuess) return asked.spells(image.repository);
  return [image.repository, ...aliases].some(asked.matches) || partialNames.some(asked.spells);
}
