import type { RuleName } from '../diagnostics/catalogue.js';
import { printPath, type FieldTest, type Path, type Step } from '../path/path.js';
import { OBJECT_META } from '../schema/catalog.js';
import { isNestedResource } from '../schema/nested.js';
import { itemResource, listItems, resourceAt, type Resource } from '../schema/resource.js';
import type { Schema } from '../schema/schema.js';
import type { ErrorCode, KyeditError, Location, Suggestion } from '../support/errors.js';
import { findItems } from '../yaml/item-index.js';
import { effectiveEntries, keyText, textAt, valueAt } from '../yaml/lookup.js';
import { deref, isCollection, type Entry, type Node, type Scalar, type Value } from '../yaml/nodes.js';
import { removeEntry, renameKey, setValue, type RemoveOptions, type SetOptions } from './change.js';
import { findIn } from './find.js';
import type { Slot } from './position.js';
import { schemaOf, type Scope } from './scope.js';
import { typeText } from './typing/infer-type.js';
import { typeInValues } from './typing/values-types.js';

/** The step from a cursor's parent to the cursor. */
export type Link = Extract<Step, { kind: 'key' | 'index' | 'match' | 'append' }>;

/** A cursor that is not the root. */
export type ChildCursor = Cursor & { parent: Cursor; link: Link };
/** A cursor at something that is there. */
export type ExistingCursor = Cursor & { entry: Entry; value: Value };

interface Typing {
  schema: Schema | undefined;
  /** A guess gives types, but refuses nothing. */
  isGuessed: boolean;
}

/**
 * A position in a resource, which need not exist. Moving about changes nothing. `set`, `remove` and `rename` make the
 * missing parents, apply the schema, and deal with aliases and merges, so that no operation has to.
 */
export class Cursor {
  /** Where a write is to add the missing entry, if not last. */
  declare slot?: Slot;

  private constructor(
    readonly scope: Scope,
    readonly parent: Cursor | undefined,
    readonly link: Link | undefined,
    /** The entry that was here when it was last looked for. */
    public lastEntry: Entry | undefined,
    /** Looked up when it is first needed, which most queries never do. */
    private knownTyping?: Typing,
    /** For an item of a list of scalars: the `KEY` of the `KEY=...` that was found, or the text that was not. */
    readonly matchedText?: string,
  ) {}

  static root(scope: Scope): ExistingCursor {
    return new Cursor(scope, undefined, undefined, scope.resource.entry) as ExistingCursor;
  }

  /** The same position, with `schema` as a guess if it has none of its own. */
  guessing(schema: Schema | undefined): Cursor {
    if (!schema || (this.schema && !this.schema.isFreeForm)) return this;
    return new Cursor(this.scope, this.parent, this.link, this.lastEntry, { schema, isGuessed: true });
  }

  matchedBy(text: string): Cursor {
    return new Cursor(this.scope, this.parent, this.link, this.lastEntry, undefined, text);
  }

  isChild(): this is ChildCursor {
    return this.parent !== undefined;
  }

  exists(): this is ExistingCursor {
    return this.entry !== undefined;
  }

  get schema(): Schema | undefined {
    return this.typing.schema;
  }

  get isGuessed(): boolean {
    return this.typing.isGuessed;
  }

  /** The resource whose root this is: the scope's own, or one that is nested in it. */
  get resource(): Resource | undefined {
    const { parent, entry, scope } = this;
    if (!parent) return scope.resource;
    if (!entry || this.value?.kind !== 'map') return undefined;
    const list = parent.name === 'items' ? parent.parent?.resource : undefined;
    if (list && listItems(list)) return itemResource(list, entry);
    return isNestedResource(this.value) ? resourceAt(scope.draft.document, entry) : undefined;
  }

  /** The root of the innermost resource around it. */
  get resourceRoot(): Cursor {
    return !this.parent || this.resource ? this : this.parent.resourceRoot;
  }

  /** Every kind in an API group has the same `metadata`, so the kind's own schema need not be loaded for it. */
  get isMetadata(): boolean {
    const { apiVersion, kind } = this.scope.resource;
    return this.name === 'metadata' && !this.parent?.parent && kind !== undefined && apiVersion?.includes('/') === true;
  }

  get entry(): Entry | undefined {
    if (!this.isChild() || (this.lastEntry && !this.lastEntry.change?.removed)) return this.lastEntry;
    const container = this.parent.value;
    this.lastEntry = isCollection(container) ? findIn(this, container) : undefined;
    return this.lastEntry;
  }

  get value(): Value | undefined {
    const { entry } = this;
    return entry && deref(entry.value);
  }

  /** The scalar's text, unless it is null or missing. */
  get text(): string | undefined {
    return textAt(this.value);
  }

  get path(): Path {
    return this.isChild() ? [...this.parent.path, this.link] : (this.scope.prefix ?? []);
  }

  get top(): Cursor {
    return this.parent?.top ?? this;
  }

  /** The last key of the path, if it ends in one. */
  get name(): string | undefined {
    return this.link?.kind === 'key' ? this.link.key : undefined;
  }

  toString(): string {
    return printPath(this.path);
  }

  key(key?: string, ...deeper: string[]): Cursor {
    const child = key === undefined ? this : this.child({ kind: 'key', key }, undefined);
    return deeper.length === 0 ? child : child.key(...deeper);
  }

  index(index: number): Cursor {
    return this.child({ kind: 'index', index }, undefined);
  }

  append(): Cursor {
    return this.child({ kind: 'append' }, undefined);
  }

  /** The items whose `field` is `value`; if there is none, the position where `set` would add one. */
  matching(field: string, value: string): [Cursor, ...Cursor[]] {
    const list = this.value;
    const link: Link = { kind: 'match', field, value };
    const [first, ...others] = list?.kind === 'seq' ? findItems(list, field, value) : [];
    return [this.child(link, first), ...others.map((entry) => this.child(link, entry))];
  }

  /** Every item or value. */
  children(): ExistingCursor[] {
    const { value } = this;
    if (!isCollection(value)) return [];
    return effectiveEntries(value).map((entry, index) => this.childAt(entry, index));
  }

  /** The position of one of the collection's own or merged entries. */
  childAt(entry: Entry, index: number): ExistingCursor {
    const link: Link =
      entry.parent?.kind === 'seq' ? { kind: 'index', index } : { kind: 'key', key: keyText(entry) ?? '' };
    return this.child(link, entry) as ExistingCursor;
  }

  /** Where `set` would add an item that passes all the tests. */
  itemPassing({ field, value }: FieldTest, more: FieldTest[]): Cursor {
    return this.child({ kind: 'match', field, value, more }, undefined);
  }

  /** Where it is in its file or, if it is missing, where its nearest parent is. */
  get location(): Location {
    return this.scope.draft.document.locationOf(this.nearestNode());
  }

  error(code: ErrorCode, reason: string, suggestion?: Suggestion): KyeditError {
    return Object.assign(this.scope.draft.document.error(code, reason, this.nearestNode()), { suggestion });
  }

  report(rule: RuleName, message: string): void {
    this.scope.draft.report(rule, message, this.nearestNode());
  }

  /** Text as a value for this position, typed as `PATH=TEXT` is. */
  typed(text: string): Scalar {
    return typeInValues(this, typeText(text, this.schema, this.value));
  }

  /** `value` has to be new, not a node of some document. Returns whether anything changed. */
  set(value: Value, options: SetOptions = {}): boolean {
    return setValue(this, value, options);
  }

  /** Returns whether there was anything to remove. */
  remove(options: RemoveOptions = {}): boolean {
    return removeEntry(this, options);
  }

  /** Gives the key here another name, in its position and its quotes. */
  rename(to: string): void {
    renameKey(this, to);
  }

  private child(link: Link, entry: Entry | undefined): Cursor {
    return new Cursor(this.scope, this, link, entry);
  }

  private get typing(): Typing {
    this.knownTyping ??= this.findTyping();
    return this.knownTyping;
  }

  private findTyping(): Typing {
    const { parent, name, scope } = this;
    const { catalog } = scope;
    if (!parent || this.isMetadata)
      return { schema: parent ? catalog?.definition(OBJECT_META) : schemaOf(scope), isGuessed: false };
    const inherited = name === undefined ? parent.schema?.items : parent.schema?.field(name);
    if (catalog && (!inherited || inherited.isFreeForm)) {
      const { resource } = this;
      if (resource) return { schema: schemaOf({ catalog, resource }), isGuessed: false };
      const isPodTemplate =
        valueAt(this.value, 'spec', 'containers')?.kind === 'seq' && scope.resource.kind !== undefined;
      if (isPodTemplate) return { schema: catalog.definition('core.v1.PodTemplateSpec'), isGuessed: true };
    }
    return { schema: inherited, isGuessed: parent.isGuessed };
  }

  private nearestNode(): Node {
    return this.entry?.value ?? this.parent?.nearestNode() ?? this.scope.resource.entry.value;
  }
}
