import type { Cursor } from '../../cursor/cursor.js';
import type { ImageReference } from './reference.js';

/** One place that names an image, in whatever shape. */
export interface ImageUse {
  cursor: Cursor;
  /** The image that results. */
  image: ImageReference;
  /** Other names that match the image, such as the name without the registry. */
  aliases: string[];
  /** Writes the parts of `image` that differ. `asked` is the name by which it was found, if it was by one. */
  write(image: ImageReference, asked?: NameChange): void;
}

/** The image that an edit is about, and the name that it gets. */
export interface NameChange {
  matches(name: string): boolean;
  /** Undefined if the name stays. */
  rename(name: string): string | undefined;
}
