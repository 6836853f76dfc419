import type { Cursor } from '../cursor/cursor.js';
import type { AliasMode } from '../cursor/scope.js';
import type { Selection } from '../select/selection.js';

/** What every operation may have. Its selection narrows that of the whole edit. */
export interface CommonFields extends Selection {
  /** Preconditions, each `PATH=VALUE`. */
  if?: string | readonly string[];
  /** The container that `@container` and the verbs mean. */
  container?: string;
  aliases?: AliasMode;
  /** `false` edits without a schema. */
  schema?: boolean;
  /** What `set` writes is encoded, and the string before `::` is decoded and encoded again. */
  base64?: boolean;
}

/** `text` is a string that a number may stand for; `texts` is a map of those. A list of strings is the choices. */
export type FieldType = 'text' | 'text-list' | 'texts' | 'boolean' | 'integer' | 'any' | readonly string[];

export interface PreparedOperation {
  /** Edits one resource, or throws a misfit (see `editor.ts`) if the resource cannot take the edit. */
  apply(root: Cursor): void;
  /** The keys that its path starts with, if it has one; a path into `items` is about a List itself. */
  firstKey?: string;
  /** That there is nothing to work on is worth a note, not an error. */
  isOptional?: boolean;
  /** It goes to every document that can take it, with no selection. */
  isEverywhere?: boolean;
}

type OwnFields<T> = Exclude<keyof T, keyof CommonFields | 'op'>;

export interface Definition<T> {
  fields: Record<OwnFields<T>, FieldType>;
  required?: readonly OwnFields<T>[];
  /** Checks all that does not depend on a document. */
  prepare(operation: T): PreparedOperation;
}
