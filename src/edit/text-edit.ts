/** What an edit of one text comes to. */
import type { PackedChange } from '../cursor/change-log.js';
import type { Part } from '../schema/secrets/parts.js';
import type { KyeditError, Note } from '../support/errors.js';
import type { Source } from '../yaml/source.js';
import type { Splice } from '../yaml/splice/splice.js';
import type { Bookmark } from './select/bookmark.js';

export type FileChange = 'created' | 'deleted';
export type FileRelocation = 'moved' | 'copied';

/** The resources that an edit takes out of a text. */
export interface Removals {
  resources: Bookmark[];
  /** The indexes of the documents that go whole, ascending. */
  documents: Set<number>;
  /** The indexes of the Lists that have lost their last item. */
  emptiedLists: Set<number>;
  /** Why nothing may be removed, unless everything is. */
  obstacle?: KyeditError;
  /** Whether no resource, nor anything else worth a file, is left. */
  leavesNothing?: boolean;
}

export interface TextEdit {
  source: Source;
  splices: Splice[];
  /** The whole result. */
  text: string;
  notes: Note[];
  changes: PackedChange[];
  /** The documents that changed. For a List: the items that can be searched for credentials alone, before and after. */
  documents: Map<number, readonly [Part[]?, Part[]?]>;
  removals?: Removals;
  /** Whether the name, namespace or kind of an object may have changed. */
  changesNames?: boolean;
  /** Set if the file itself comes or goes. */
  fileChange?: FileChange;
  /** Set if the file gets another name. */
  relocation?: FileRelocation;
  /** Whether the whole text is a Secret's value, or an env file of such values. */
  isSecretData?: boolean;
  /** Whether it holds a SOPS document, even one that no operation was for. */
  isEncrypted?: boolean;
  /** Whether it is a patch in which something was not created. */
  hasWithheld?: boolean;
  /** The keys of the lists that were made in order to add an item. In a patch, such a list may replace the base's. */
  startedLists?: Set<string>;
  /** By document: the indexes of the List items that took an edit, with undefined for the document itself. */
  editedResources?: Map<number, Set<number | undefined>>;
}

/** As much of an edit as a report needs. Without `documents`, a diff searches the whole text for credentials. */
export type ShownEdit = Omit<TextEdit, 'documents'> & Partial<Pick<TextEdit, 'documents'>>;
