/** How an operation is declared. */
import type { Cursor } from '../../cursor/cursor.js';
import { declareFields, type Checked, type Fields, type Given } from '../../options/field.js';
import type { Wording } from '../../options/wording.js';
import type { FileContext } from '../../schema/file-context.js';
import type { Resource } from '../../schema/resource.js';
import type { Note } from '../../support/errors.js';
import type { Collection } from '../../yaml/nodes.js';
import type { CopySource } from '../copy/source.js';
import { SELECTION_FIELDS } from '../select/selection.js';

/** How paths are followed, by edits and queries alike. */
export const PATH_FIELDS = declareFields({
  container: {
    type: 'text',
    short: '-c',
    placeholder: 'name',
    completes: 'containers',
    help: 'the container to work on',
  },
  base64: {
    type: 'boolean',
    help: 'base64-encode the new value; with a :: path, decode the string, edit and re-encode',
  },
  schema: { type: 'boolean', flag: '--no-schema', help: 'do not use schemas for types or checks' },
});

export const GUARD_FIELDS = declareFields({
  if: {
    type: 'text-list',
    placeholder: 'path=value',
    completes: 'assignments',
    help: 'edit only if this condition is true; otherwise exit 1',
  },
  aliases: {
    type: ['follow', 'detach'],
    placeholder: 'mode',
    help: 'if the path goes through a YAML alias: edit the anchor (follow) or a copy (detach)',
  },
});

/** Every operation may have these, and so may a whole edit. An operation's selection narrows that of the edit. */
export const COMMON_FIELDS = { ...SELECTION_FIELDS, ...GUARD_FIELDS, ...PATH_FIELDS };
export type CommonFields = Given<typeof COMMON_FIELDS>;

/** The common fields that act on some operations only. */
export const OPTIONAL_FIELDS = ['container', 'base64'] as const;

export interface PreparedOperation {
  /** Edits one resource. If the resource cannot take the edit, it throws an error that `isNotApplicable`. */
  apply(root: Cursor): void;
  /** Looks over the whole text of each file of the run, as it is afterwards, for what the operation has missed. */
  review?(text: string, file: string | undefined, about: FileContext | undefined): Note[];
  /** The operation's notes on the whole run. Call after the last document. */
  finish?(): Note[];
  /** The first key of the operation's path, if any. A path that starts at `items` is about a List itself. */
  firstKey?: string;
  /** Finding nothing to work on is worth a note, not an error. */
  isOptional?: boolean;
  /** The operation needs no selection, and goes to every document that it applies to. */
  isEverywhere?: boolean;
  /** A file that has none of these words cannot take it, and so is no obstacle if it is broken. */
  needsOneOf?: string[];
  /** The operation removes the resource from its text, and so needs a selection. */
  removesResource?: boolean;
  /** Whether, given an item of this List, it may change text outside that item. The List is then edited whole. */
  reachesBeyondItem?(list: Resource, items: Collection): boolean;
  /** The operation reads and changes only what is behind the `::` of its path, and puts no resource there. */
  staysInString?: boolean;
  /** The operation checks all that it writes, so the resource need not be validated afterwards. */
  keepsValid?: boolean;
  /** What the operation copies from. With an overlay, the caller hands it that overlay's build. */
  copySource?: CopySource;
  /** The secrets that the operation has put outside their secret places so far. */
  copiedSecrets?: ReadonlySet<string>;
}

export interface OperationDefinition<F extends Fields = Fields> {
  /** One line, for the help and the JSON Schema. */
  summary: string;
  /** Command lines for the help. The tests run them. */
  examples: readonly string[];
  fields: F;
  /** Which of `OPTIONAL_FIELDS` act on it. */
  uses: readonly (typeof OPTIONAL_FIELDS)[number][];
  /** Checks all that does not depend on a document. Each of several parts finds its own documents. */
  prepare(fields: Checked<F>, wording: Wording): PreparedOperation | PreparedOperation[];
}

export function defineOperation<const F extends Fields>(definition: OperationDefinition<F>): OperationDefinition<F> {
  return definition;
}
