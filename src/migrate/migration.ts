import type { Cursor } from '../cursor/cursor.js';

/** What a change of shape knows beside the resource. */
export interface Migration {
  /** The `apiVersion` that the resource had. */
  from: string;
  /** It is a patch: it changes shape, but gains no selector or default, which would override those of its base. */
  isPartial: boolean;
}

/** Gives a resource the shape of its new version, or throws `needsPerson`. The `apiVersion` is changed afterwards. */
export type ShapeChange = (root: Cursor, migration: Migration) => void;
