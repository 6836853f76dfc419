import type { ErrorCode, KyeditError, Note, Location } from '../../errors.js';
import { printPath, type Path, type Step } from '../../path/path.js';
import { OBJECT_META } from '../../schema/catalog.js';
import { conform, describeSchema, unknownFieldMessage } from '../../schema/conform.js';
import type { Schema } from '../../schema/schema.js';
import { copyOf, mapNode, stringNode } from '../../yaml/data.js';
import { effectiveEntries, findEntry, isAbsent, isMerge, keyText, ownEntries, textAt } from '../../yaml/lookup.js';
import { findItems } from '../../yaml/item-index.js';
import { deref, isCollection, makeCollection } from '../../yaml/nodes.js';
import type { Collection, Entry, Node, Scalar, Value } from '../../yaml/nodes.js';
import { describeType, typeOf } from '../../yaml/scalars.js';
import { spellAsTyped } from '../../yaml/template/as-typed.js';
import { inheritStyle, isSameAsWritten, warnOfReplacing } from './replacing.js';
import { schemaOf, type Scope } from './scope.js';
import {
  indexForNew,
  isAlsoProduced,
  joinsProducedKeys,
  noteCondition,
  requireRemovable,
  requireReplaceable,
} from './template-guard.js';
import { settleTypes, typeText } from './infer-type.js';

type Link = Extract<Step, { kind: 'key' | 'index' | 'match' | 'append' }>;

export interface SetOptions {
  /** Write the value here even if an alias or a merge already gives the same one. */
  ownCopy?: boolean;
  /** The value's style was asked for, so it is not taken from the old value. */
  restyle?: boolean;
  /** For a new item: its index, in front of the item that is there now. */
  at?: number;
  /** The scope has heard of this change in another form. */
  isReported?: boolean;
}

export interface RemoveOptions {
  /** Removes the parents that this empties, up to but without the given one. */
  pruneBelow?: Cursor;
  withComments?: boolean;
}

/**
 * A place in a resource, which need not exist. Moving about changes nothing; `set` makes the missing parents and holds
 * the value against the schema. Aliases and merges on the way are dealt with here, for every operation alike.
 */
export class Cursor {
  private constructor(
    readonly scope: Scope,
    readonly parent: Cursor | undefined,
    private readonly link: Link | undefined,
    private found: Entry | undefined,
    /** Null until it is asked for, as a query may never do. */
    private knownSchema: Schema | undefined | null,
    /** Whether the schema is only a guess, good for types but not for refusing fields. */
    private readonly isGuessed: boolean,
  ) {}

  static root(scope: Scope): Cursor {
    return new Cursor(scope, undefined, undefined, scope.resource.entry, null, false);
  }

  /** The same place, with `schema` if it has none of its own. */
  guessing(schema: Schema | undefined): Cursor {
    if (!schema || (this.schema && this.schema.type !== 'any')) return this;
    return new Cursor(this.scope, this.parent, this.link, this.found, schema, true);
  }

  get schema(): Schema | undefined {
    if (this.knownSchema !== null) return this.knownSchema;
    const { parent, name } = this;
    if (this.isMetadata) return (this.knownSchema = this.scope.catalog?.definition(OBJECT_META));
    return (this.knownSchema = !parent
      ? schemaOf(this.scope)
      : name === undefined
        ? parent.schema?.items
        : parent.schema?.field(name));
  }

  /** Every kind in a group has the same metadata, so the kind's own schema need not be found for it. */
  private get isMetadata(): boolean {
    const { apiVersion, kind } = this.scope.resource;
    return this.name === 'metadata' && !this.parent!.parent && kind !== undefined && apiVersion?.includes('/') === true;
  }

  get entry(): Entry | undefined {
    if (!this.parent || (this.found && !this.found.change?.removed)) return this.found;
    const container = this.parent.value;
    return (this.found = isCollection(container) ? this.findIn(container) : undefined);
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
    return this.parent ? [...this.parent.path, this.link!] : (this.scope.prefix ?? []);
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

  /** The items whose `field` is `value`; if there is none, the place where `set` would add one. */
  matching(field: string, value: string): Cursor[] {
    const list = this.value;
    const link: Link = { kind: 'match', field, value };
    const entries = list?.kind === 'seq' ? findItems(list, field, value) : [];
    return entries.length > 0 ? entries.map((entry) => this.child(link, entry)) : [this.child(link, undefined)];
  }

  /** Every item or value. */
  children(): Cursor[] {
    const { value } = this;
    if (!isCollection(value)) return [];
    if (value.kind === 'seq') return value.entries.map((entry, index) => this.child({ kind: 'index', index }, entry));
    return effectiveEntries(value).map((entry) => this.child({ kind: 'key', key: keyText(entry) ?? '' }, entry));
  }

  /** Where it is in its file or, if it is missing, its nearest parent is. */
  get location(): Location {
    return this.scope.draft.document.locationOf(this.nearest());
  }

  error(code: ErrorCode, reason: string): KyeditError {
    return this.scope.draft.document.error(code, reason, this.nearest());
  }

  note(level: Note['level'], message: string): void {
    this.scope.draft.note(level, message, this.nearest());
  }

  /** Text as a value for this place, typed as `PATH=TEXT` is. */
  typed(text: string): Scalar {
    return typeText(text, this.schema, this.value);
  }

  /** Refuses a place that the schema does not have. */
  requireKnown(): void {
    const { parent, link } = this;
    if (!parent || this.isMetadata) return;
    parent.requireKnown();
    const { schema } = parent;
    if (!schema || schema.type === 'any' || parent.isGuessed) return;
    if (schema.type !== (link!.kind === 'key' ? 'map' : 'list')) {
      throw parent.error('WRONG_SHAPE', `cannot reach ${this}: ${parent} is ${describeSchema(schema)}`);
    }
    if (link!.kind === 'key' && !this.schema) {
      throw this.unknownField(unknownFieldMessage(this.top.schema!, schema, this.path, link!.key));
    }
  }

  /** Refuses a value that the schema does not allow here. */
  requireFit(value: Node): void {
    this.requireKnown();
    if (!this.schema || this.isGuessed || this.schema.takesAsItIs(value)) return;
    conform(value, this.schema, this.path, {
      root: () => this.top.schema!,
      isTemplate: this.scope.draft.document.template !== undefined,
      report: ({ rule, message }) => {
        if (rule === 'unknown-field') throw this.unknownField(message);
        if (rule !== 'missing-field') throw this.error('WRONG_TYPE', `${message} (--no-schema writes it anyway)`);
      },
    });
  }

  /** `value` has to be new, not a node of some document. Returns whether anything changed. */
  set(value: Value, options: SetOptions = {}): boolean {
    const { entry, value: old } = this;
    settleTypes(value, this.schema, old);
    if (this.scope.draft.document.template) spellAsTyped(value, old);
    this.requireFit(value);
    if (entry && old && isSameAsWritten(value, old, options.restyle ?? false)) {
      const isBorrowed = entry.value.kind === 'alias' || (this.parent && entry.parent !== this.parent.value);
      if (!isBorrowed || !options.ownCopy || this.scope.aliases === 'follow') return false;
    }
    if (!options.isReported) this.scope.onChange?.(this.path, old, value);
    if (entry) warnOfReplacing(this, value);
    this.write(value, options);
    return true;
  }

  /** Returns whether there was anything to remove. */
  remove(options: RemoveOptions = {}): boolean {
    const { parent, entry, scope } = this;
    if (!entry) return false;
    if (!parent) throw this.error('WRONG_SHAPE', 'the root of a document cannot be removed');
    const { pruneBelow } = options;
    const isLastMember = (parent.value as Collection).entries.length === 1 && entry.parent === parent.value;
    const isShared = parent.entry!.value.kind === 'alias' || parent.entry!.value.props?.anchor?.aliases.length;
    if (
      pruneBelow &&
      isLastMember &&
      !isShared &&
      !isAlsoProduced(parent) &&
      parent.path.length > pruneBelow.path.length
    ) {
      return parent.remove(options);
    }
    requireRemovable(this, entry);
    scope.onChange?.(this.path, entry.value, undefined);
    scope.draft.remove(this.own('spread'), options.withComments);
    this.found = undefined;
    if (this.link!.kind === 'key' && this.entry) this.note('note', `${this} now has the value that << merges in`);
    return true;
  }

  /** Gives the key here another name, in its place and its quotes. */
  rename(to: string): void {
    if (this.name === undefined) throw this.error('WRONG_SHAPE', `${this} is not a key of a map, so it has no name`);
    if (this.name === to) return;
    const target = this.parent!.key(to);
    if (target.entry) throw target.error('CONFLICT', `${target} exists already; unset it first`);
    target.requireFit(this.value!);
    this.scope.onChange?.(this.path, this.value, undefined);
    this.scope.onChange?.(target.path, undefined, this.value);
    const entry = this.own('spread');
    const key = stringNode(to);
    inheritStyle(key, entry.key!);
    this.scope.draft.rename(entry, key);
    this.found = undefined;
  }

  /** Makes the map here its own, if it is an alias or merged in and the scope allows that. */
  detach(): void {
    this.open('map');
  }

  /** The entry here, ready to be changed in place. `spread` dissolves a merge that it comes through, if need be. */
  own(onMerge: 'override' | 'spread'): Entry {
    if (!this.parent) return this.found!;
    const container = this.parent.open(this.link!.kind === 'key' ? 'map' : 'seq');
    const entry = this.refind(container)!;
    if (entry.parent === container || this.scope.aliases === 'follow') return entry;
    if (this.scope.aliases !== 'detach') throw this.throughAlias('is merged in with <<');
    if (onMerge === 'override') return this.override(container, copyOf(entry.value));
    this.spreadMerges(container);
    return (this.found = this.findIn(container)!);
  }

  private child(link: Link, entry: Entry | undefined): Cursor {
    return new Cursor(this.scope, this, link, entry, null, this.isGuessed);
  }

  private nearest(): Node {
    return this.entry?.value ?? this.parent!.nearest();
  }

  private findIn(container: Collection): Entry | undefined {
    const link = this.link!;
    if (container.kind !== (link.kind === 'key' ? 'map' : 'seq')) return undefined;
    if (link.kind === 'index') return container.entries.at(link.index);
    if (link.kind === 'match') return findItems(container, link.field, link.value)[0];
    if (link.kind === 'append') return undefined;
    const entry = findEntry(container, link.key);
    const twins = entry ? ownEntries(entry.parent!, link.key) : [];
    if (twins.length < 2) return entry;
    const { draft } = this.scope;
    const [first, last] = [twins.at(-2)!, twins.at(-1)!].map((twin) => draft.document.locationOf(twin).line);
    const { template } = draft.document;
    if (template && template.branchAt(twins[0]!.start) !== template.branchAt(twins.at(-1)!.start)) {
      throw draft.document.error(
        'TEMPLATE',
        `${this} is in more than one branch, on lines ${first} and ${last}`,
        twins.at(-2)!,
      );
    }
    const problem = `duplicate key ${this} on lines ${first} and ${last}`;
    if (!this.scope.isQuery)
      throw draft.document.error('DUPLICATE_KEY', `${problem}; remove one of them`, twins.at(-1)!);
    draft.note('warning', `${problem}; the last one counts`, twins.at(-1)!);
    return entry;
  }

  /** Opening the parent may have put a copy in its place. */
  private refind(container: Collection): Entry | undefined {
    const { found } = this;
    if (found?.parent === container && !found.change?.removed) return found;
    const position = found && !found.key && !found.change?.removed ? found.parent!.entries.indexOf(found) : undefined;
    return (this.found = position === undefined ? this.findIn(container) : container.entries[position]);
  }

  /** The collection here, made or detached first if need be. */
  private open(kind: 'map' | 'seq'): Collection {
    const { value, scope } = this;
    if (isAbsent(value) || joinsProducedKeys(this, kind)) {
      const { link } = this;
      const isNamed = link?.kind === 'match' && kind === 'map';
      this.write(isNamed ? this.newItem(link.field, link.value) : makeCollection(kind), {});
      return this.value as Collection;
    }
    if (value!.kind !== kind) {
      const [is, needed] = [describeType(typeOf(value!)), kind === 'map' ? 'a map' : 'a list'];
      const name = this.parent ? this : 'the document';
      throw this.error('WRONG_SHAPE', `${name} is ${is}, but the path needs ${needed} there; replace it with := first`);
    }
    const entry = this.own('override');
    if (entry.value.kind === 'alias' && scope.aliases !== 'follow') {
      if (scope.aliases !== 'detach') throw this.throughAlias(`is an alias of &${entry.value.target.name}`);
      scope.draft.replace(entry, copyOf(entry.value));
    }
    return deref(entry.value) as Collection;
  }

  /** An item that holds just the field by which it was asked for. */
  private newItem(field: string, text: string): Collection {
    const keys = this.schema?.field(field) ? [field] : field.split('.');
    const cursor = this.key(...keys);
    const value = cursor.typed(text);
    cursor.requireFit(value);
    return keys.reduceRight<Value>((inner, key) => mapNode([[key, inner]]), value) as Collection;
  }

  private write(value: Value, options: SetOptions): void {
    const { parent, link, scope } = this;
    const container = parent?.open(link!.kind === 'key' ? 'map' : 'seq');
    let entry = container ? this.refind(container) : this.found;
    if (entry && (!container || entry.parent === container || scope.aliases === 'follow')) {
      if (entry.value.kind === 'alias' && scope.aliases === 'follow') {
        const { node } = entry.value.target;
        if (node.owner!.value === node) entry = node.owner!;
      }
      if (!options.restyle) inheritStyle(value, entry.value);
      requireReplaceable(this, entry);
      scope.draft.replace(entry, value);
    } else if (link!.kind === 'key') {
      this.override(container!, value);
    } else if (link!.kind === 'index') {
      const size = container!.entries.length;
      throw this.error('NOT_FOUND', `${this} is out of range, as the list's length is ${size}; [+] appends`);
    } else {
      this.found = scope.draft.insert(container!, undefined, value, indexForNew(this, container!, value, options.at));
    }
  }

  /** Adds the key last, where it wins over any merge. An own key that a merge overrides moves there. */
  private override(map: Collection, value: Value): Entry {
    const { draft } = this.scope;
    for (const hidden of [...ownEntries(map, this.name!)]) {
      draft.note('note', `${this} moves below the << that overrode it`, hidden);
      draft.remove(hidden);
    }
    noteCondition(this, map);
    return (this.found = draft.insert(map, stringNode(this.name!), value, indexForNew(this, map, value, undefined)));
  }

  private spreadMerges(map: Collection): void {
    const { draft } = this.scope;
    const inherited = effectiveEntries(map).filter((entry) => entry.parent !== map);
    const copies = inherited.map((entry) => [keyText(entry)!, copyOf(entry.value)] as const);
    for (const merge of map.entries.filter(isMerge)) draft.remove(merge);
    for (const [key, value] of copies) this.parent!.key(key).override(map, value);
  }

  private throughAlias(how: string): KyeditError {
    const ways = '--aliases follow to edit the anchor, and so every alias, or --aliases detach to edit a copy here';
    const at = this.entry!.parent === this.parent!.value ? this : this.parent!;
    return at.error('THROUGH_ALIAS', `${this} ${how}; pass ${ways}`);
  }

  private unknownField(message: string): KyeditError {
    const kind = this.scope.resource.kind ?? 'this document';
    return this.error('UNKNOWN_FIELD', `${kind}: ${message} (--no-schema writes it anyway)`);
  }
}
