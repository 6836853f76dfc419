/** Remembers a resource without its tree, which is many times the size of its text. */
import { transientEntry, type Resource } from '../../schema/resource.js';
import type { Entry } from '../../yaml/nodes.js';
import type { Document, Source } from '../../yaml/source.js';

export type Identity = Pick<Resource, 'apiVersion' | 'kind' | 'name' | 'namespace'>;

export class Bookmark implements Identity {
  readonly apiVersion: string | undefined;
  readonly kind: string | undefined;
  readonly name: string | undefined;
  readonly namespace: string | undefined;
  private readonly source: Source;
  /** That of its document. */
  readonly index: number;
  /** An item keeps its List, whose items are text if it is large. */
  private readonly item: { list: Document; entry: Entry } | undefined;

  /** `resource` is a document or an item of a List. */
  constructor({ apiVersion, kind, name, namespace, document, entry }: Resource) {
    this.apiVersion = apiVersion;
    this.kind = kind;
    this.name = name;
    this.namespace = namespace;
    this.source = document.source;
    this.index = document.index;
    // `entry` may be a transient copy, which holds the tree.
    this.item = entry.parent && { list: document, entry: entry.value.owner ?? entry };
  }

  /** For an item: where it starts in its List. */
  get itemStart(): number | undefined {
    return this.item?.entry.start;
  }

  /** Reads the resource again, for reading only. */
  open(): Resource {
    const { apiVersion, kind, name, namespace, item } = this;
    const document = item?.list ?? this.source.read(this.index);
    return { apiVersion, kind, name, namespace, document, entry: item ? transientEntry(item.entry) : document.holder };
  }
}
