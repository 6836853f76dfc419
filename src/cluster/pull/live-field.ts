/** A value in a live object, with its type and with who set it. */
import { LAST_APPLIED } from '../../schema/resource.js';
import { isDataMap, type Data } from '../../yaml/data.js';
import type { FieldType } from './field-type.js';
import { claimsOn, claimsOnItem, claimsOnMember, reachInside, type Claim, type Manager } from './managers.js';
import { dataAt, itemsAt, pairsAt, parseJson, stringAt, type DataPath } from './plain-data.js';

/** Go writes these even when they are empty, so a claim on one says nothing of what admission put inside. */
const CLAIMED_WHEN_EMPTY = ['resources', 'securityContext', 'metadata'];

export class LiveField {
  private knownChildren: LiveField[] | undefined;

  private constructor(
    readonly data: Data,
    readonly type: FieldType,
    readonly parent: LiveField | undefined,
    /** Undefined for the root and for an item. */
    readonly key: string | undefined,
    readonly claims: readonly Claim[],
    /** What the last `kubectl apply` had here. */
    readonly lastApplied: Data | undefined,
  ) {}

  static root(object: Data, type: FieldType): LiveField {
    const lastApplied = parseJson(stringAt(object, 'metadata', 'annotations', LAST_APPLIED));
    return new LiveField(object, type, undefined, undefined, claimsOn(object), lastApplied);
  }

  get root(): LiveField {
    return this.parent?.root ?? this;
  }

  /** The keys that lead here, joined by dots, with nothing for an item. */
  get keyPath(): string {
    return [this.parent?.keyPath, this.key].filter(Boolean).join('.');
  }

  /** The members of a map, or the items of a list. */
  get children(): LiveField[] {
    return (this.knownChildren ??= isDataMap(this.data) ? this.members() : this.items());
  }

  /** Whether the field is atomic on the server, like `args` or a selector, or is part of an atomic value. */
  get isAtomic(): boolean {
    if (!this.parent) return false;
    if (this.parent.isAtomic) return true;
    if (reachInside(this.claims)) return false;
    if (Array.isArray(this.data)) return this.type.listKeys.length === 0 && !this.type.isSet;
    return this.claims.length > 0 && this.children.length > 0 && !CLAIMED_WHEN_EMPTY.includes(this.key ?? '');
  }

  /** The managers of it, or of anything in it. */
  get owners(): Manager[] {
    return this.parent?.isAtomic ? this.parent.owners : this.claims.map(({ manager }) => manager);
  }

  /** Whether defaulting or admission set the field. Unknown for an object that has lost its `managedFields`. */
  get isUnowned(): boolean {
    return this.owners.length === 0 && this.root.claims.length > 0;
  }

  get hasAuthor(): boolean {
    return this.owners.some(({ isController }) => !isController);
  }

  get isControlled(): boolean {
    return this.owners.length > 0 && !this.hasAuthor;
  }

  member(key: string): LiveField | undefined {
    return this.children.find((child) => child.key === key);
  }

  /** A value in the map that holds this field. */
  beside(...path: DataPath): Data | undefined {
    return dataAt(this.parent?.data, ...path);
  }

  private members(): LiveField[] {
    return pairsAt(this.data).map(
      ([key, value]) =>
        new LiveField(
          value,
          this.type.field(key),
          this,
          key,
          claimsOnMember(this.claims, key),
          dataAt(this.lastApplied, key),
        ),
    );
  }

  private items(): LiveField[] {
    const [listKey] = this.type.listKeys;
    const applied = itemsAt(this.lastApplied);
    return itemsAt(this.data).map((item, index) => {
      const counterpart = listKey
        ? applied.find((other) => dataAt(other, listKey) === dataAt(item, listKey))
        : applied[index];
      return new LiveField(item, this.type.items, this, undefined, claimsOnItem(this.claims, item), counterpart);
    });
  }
}
