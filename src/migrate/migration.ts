import type { Cursor } from '../cursor/cursor.js';

/** What a change of shape knows beside the resource. */
export interface Migration {
  /** The `apiVersion` that the resource had. */
  from: string;
  /** The document is a patch. A patch changes shape, but gains no selector or default, which would override the base's. */
  isPartial: boolean;
}

/** Gives a resource the shape of its new version, or throws `needsPerson`. The `apiVersion` is changed afterwards. */
export type ShapeChange = (root: Cursor, migration: Migration) => void;
