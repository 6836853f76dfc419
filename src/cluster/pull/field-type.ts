/** What is known of a field: from the packaged schemas for a built-in kind, and from its CRD for a custom one. */
import type { Schema } from '../../schema/schema.js';
import { isDataMap, type Data } from '../../yaml/data.js';
import { dataAt, itemsAt, pairsAt, stringAt } from './plain-data.js';

export class FieldType {
  constructor(
    private readonly builtIn: Schema | undefined,
    /** An `openAPIV3Schema`, or a part of one. */
    private readonly custom?: Data,
  ) {}

  /** `PodSpec` for `core.v1.PodSpec`. A custom kind has none, as the built-in defaults do not hold in it. */
  get name(): string | undefined {
    return this.builtIn?.name?.split('.').at(-1);
  }

  /** The fields that identify a list's items; none for a set or an atomic list. */
  get listKeys(): string[] {
    return this.builtIn?.shape.keys ?? itemsAt(this.custom, 'x-kubernetes-list-map-keys').map(String);
  }

  get isSet(): boolean {
    return this.builtIn?.shape.merge === true || stringAt(this.custom, 'x-kubernetes-list-type') === 'set';
  }

  get items(): FieldType {
    return new FieldType(this.builtIn?.items, dataAt(this.custom, 'items'));
  }

  /** The CRD's default for a missing value. */
  get customDefault(): Data | undefined {
    const given = dataAt(this.custom, 'default');
    return given === undefined ? undefined : this.withDefaults(given);
  }

  field(key: string): FieldType {
    const custom = dataAt(this.custom, 'properties', key) ?? dataAt(this.custom, 'additionalProperties');
    return new FieldType(this.builtIn?.field(key), custom);
  }

  requires(key: string): boolean {
    return (this.builtIn?.shape.required ?? itemsAt(this.custom, 'required')).includes(key);
  }

  private withDefaults(data: Data): Data {
    if (Array.isArray(data)) return data.map((item) => this.items.withDefaults(item));
    if (!isDataMap(data)) return data;
    const defaults = pairsAt(this.custom, 'properties').flatMap(([key]): [string, Data][] => {
      const value = this.field(key).customDefault;
      return value === undefined ? [] : [[key, value]];
    });
    const own = pairsAt(data).map(([key, value]) => [key, this.field(key).withDefaults(value)]);
    return Object.fromEntries([...defaults, ...own]);
  }
}
