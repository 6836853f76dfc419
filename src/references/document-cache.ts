/** Documents that are read again when they are needed, as all of a large stream would not fit in memory as trees. */
import { listItems, resourceAt } from '../schema/resource.js';
import type { Document, Source } from '../yaml/source.js';
import type { KnownFile, Tree } from './occurrences.js';

class CachedTree implements Tree {
  constructor(
    private readonly cache: DocumentCache,
    readonly file: KnownFile,
    private readonly source: Source,
    readonly index: number,
  ) {}

  get document(): Document {
    return this.cache.take(this.source, this.index);
  }
}

export class DocumentCache {
  private last: Document | undefined;

  /** A List is kept as it is: a large List's items are text already, and each item would reread the whole List. */
  put(file: KnownFile, document: Document): Tree {
    const { source, index } = document;
    const isList = listItems(resourceAt(document, document.holder)) !== undefined;
    return isList ? { file, index, document } : new CachedTree(this, file, source, index);
  }

  /** Gives the same nodes until another document is taken. */
  take(source: Source, index: number): Document {
    if (this.last?.source !== source || this.last.index !== index) this.last = source.read(index);
    return this.last;
  }
}
