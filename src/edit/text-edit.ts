/** What an edit of one text comes to. */
import type { Note } from '../errors.js';
import type { Part } from '../schema/secrets/parts.js';
import type { Value } from '../yaml/nodes.js';
import type { Source } from '../yaml/source.js';
import type { Splice } from '../yaml/splice/splice.js';

export interface NodeChange {
  resource: string;
  path: string;
  old: Value | undefined;
  new: Value | undefined;
}

export interface TextEdit {
  source: Source;
  splices: Splice[];
  /** The whole result. */
  text: string;
  notes: Note[];
  changes: NodeChange[];
  /** For each document that changed: the parts of it that may hold credentials, before and after. */
  documents: Map<number, [Part[], Part[]]>;
  /** Whether it holds a SOPS document, even one that no operation was for. */
  isEncrypted?: boolean;
  /** Whether it is a patch in which something was not created. */
  hasWithheld?: boolean;
  /** By document: the indexes of the List items that took an edit, with undefined for the document itself. */
  editedResources?: Map<number, Set<number | undefined>>;
}

/** As much of an edit as a report needs. Without `documents`, a diff searches the whole text for credentials. */
export type ShownEdit = Omit<TextEdit, 'documents'> & Partial<Pick<TextEdit, 'documents'>>;
