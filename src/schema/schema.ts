/** The compact form of a schema, as the files in `schemas/` hold it, and the view that code uses. */
import type { Node } from '../yaml/nodes.js';

const SIMPLE = {
  string: 'string',
  bytes: 'string',
  time: 'string',
  int32: 'integer',
  integer: 'integer',
  number: 'number',
  boolean: 'boolean',
  'int-or-string': 'int-or-string',
  quantity: 'quantity',
  any: 'any',
} as const;

/** All that the schema of an embedded resource says of it. */
const RESOURCE_HEAD = ['apiVersion', 'kind', 'metadata'];

export type SimpleName = keyof typeof SIMPLE;
export type SchemaType = (typeof SIMPLE)[SimpleName] | 'map' | 'list';

export interface Shape {
  /** A map with these fields. */
  fields?: Record<string, Compact>;
  required?: string[];
  /** A map whose other keys hold this. */
  values?: Compact;
  /** A list. */
  items?: Compact;
  /** The fields that identify a list's items. */
  keys?: string[];
  /** How a strategic merge patch merges a list: by this field, or as a set of scalars. */
  merge?: string | true;
  /** A string that is one of these. */
  enum?: string[];
}

/** A `SimpleName`, the name of a definition (which holds a dot), or a shape. */
export type Compact = string | Shape;

export type Definitions = (name: string) => Schema;

export class Schema {
  readonly type: SchemaType;
  readonly shape: Shape;
  /** Whether every string conforms. */
  readonly isAnyString: boolean;
  /** These repeat the shape, whose many layouts make it slow to read at every node. */
  readonly required: readonly string[] | undefined;
  readonly choices: readonly string[] | undefined;
  readonly hasListKeys: boolean;
  private fieldSchemas: Map<string, Schema> | undefined;
  private knownCollectionFields: readonly string[] | undefined;
  private itemSchema: Schema | undefined;
  private valueSchema: Schema | undefined;

  /** `name` is that of a definition, such as `core.v1.PodSpec`, or a `SimpleName`. */
  private constructor(
    compact: Compact,
    private readonly definitions: Definitions,
    readonly name: string | undefined,
  ) {
    this.shape = typeof compact === 'string' ? {} : compact;
    if (typeof compact === 'string') this.type = SIMPLE[compact as SimpleName] ?? 'any';
    else this.type = compact.items ? 'list' : compact.enum ? 'string' : 'map';
    this.isAnyString = name === 'string';
    this.required = this.shape.required;
    this.choices = this.shape.enum;
    this.hasListKeys = this.shape.keys !== undefined;
  }

  static of(compact: Compact, definitions: Definitions, name?: string): Schema {
    if (typeof compact !== 'string') return new Schema(compact, definitions, name);
    return compact.includes('.') ? definitions(compact) : new Schema(compact, definitions, compact);
  }

  get fieldNames(): string[] {
    return Object.keys(this.shape.fields ?? {});
  }

  /** The names of the fields that are maps or lists. */
  get collectionFields(): readonly string[] {
    return (this.knownCollectionFields ??= this.fieldNames.filter((name) => {
      const { type } = this.field(name)!;
      return type === 'map' || type === 'list';
    }));
  }

  /** Whether this is a map that takes its listed fields and no others. */
  get isClosed(): boolean {
    return this.type === 'map' && !this.shape.values;
  }

  /** Whether it says nothing of what is inside. */
  get isFreeForm(): boolean {
    const { values, fields = {} } = this.shape;
    return this.type === 'any' || (values === 'any' && Object.keys(fields).every((key) => RESOURCE_HEAD.includes(key)));
  }

  /** Whether this is a map such as `labels`, where a dot in a path must be part of the key. */
  get isMapOfScalars(): boolean {
    const values = this.shape.fields ? undefined : this.values;
    return values !== undefined && !['map', 'list', 'any'].includes(values.type);
  }

  get items(): Schema | undefined {
    return this.type === 'list' ? (this.itemSchema ??= Schema.of(this.shape.items!, this.definitions)) : undefined;
  }

  /** The field by which `list[NAME]` finds an item. */
  get listKey(): string | undefined {
    const { merge, keys } = this.shape;
    return typeof merge === 'string' ? merge : keys?.includes('name') ? 'name' : keys?.[0];
  }

  /** A fast path past the full type check: a new string in a string field, or a collection in a free-form one. */
  takesAsItIs(value: Node): boolean {
    return value.kind === 'scalar' ? this.isAnyString && value.style === 'auto' : this.type === 'any';
  }

  listsField(key: string): boolean {
    const { fields } = this.shape;
    return fields !== undefined && Object.hasOwn(fields, key);
  }

  field(key: string): Schema | undefined {
    const known = this.fieldSchemas?.get(key);
    if (known) return known;
    const compact = this.listsField(key) ? this.shape.fields?.[key] : undefined;
    if (compact === undefined) return this.values;
    const field = Schema.of(compact, this.definitions);
    (this.fieldSchemas ??= new Map()).set(key, field);
    return field;
  }

  /** What the keys that are no fields hold. */
  private get values(): Schema | undefined {
    const { values } = this.shape;
    return values === undefined ? undefined : (this.valueSchema ??= Schema.of(values, this.definitions));
  }
}
